/** Estimates, intervals, tests and the numerical tools behind them. */
package org.recapture.stats;
