/** Estimates of the number of species. */
package org.recapture.richness;
