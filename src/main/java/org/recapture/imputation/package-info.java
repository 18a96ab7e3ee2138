/** One estimate from several completed copies of a study. */
package org.recapture.imputation;
