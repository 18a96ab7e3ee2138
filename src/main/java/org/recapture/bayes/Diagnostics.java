package org.recapture.bayes;

import java.util.List;

/**
 * Whether some chains agree, and how much their draws are worth (Vehtari and others 2021).
 *
 * @param chains the number of independent chains
 * @param draws of each chain
 * @param rHat near 1 if the chains, and the halves of each, agree
 * @param bulkSize the independent draws that would fix the median as well
 * @param tailSize the same for the 5% and 95% quantiles
 * @param chainMedians each chain's own median of the size, which shows one that is stuck
 * @since 0.2.0
 */
public record Diagnostics(
        int chains, int draws, double rHat, double bulkSize, double tailSize, List<Double> chainMedians) {}
