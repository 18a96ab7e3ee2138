/** Totals and subtotals over strata that were analysed apart. */
package org.recapture.strata;
