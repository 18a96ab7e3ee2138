/** Studies simulated from known values, and the performance of an estimator on them. */
package org.recapture.simulation;
