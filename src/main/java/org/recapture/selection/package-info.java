/** Ranking, averaging and testing models, and searching for the best one. */
package org.recapture.selection;
