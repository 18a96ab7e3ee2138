package org.recapture.open;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.data.Counts;
import org.recapture.loglinear.LogLinearFit;
import org.recapture.stats.Estimate;
import org.recapture.stats.Status;

/** Says in plain words where an open fit sits on a boundary or lacks a value. */
final class OpenWarnings {
    private OpenWarnings() {}

    static List<String> of(OpenFit fit, LogLinearFit core, OpenEstimates estimates) {
        if (fit.status() == Status.FAILED) {
            return List.of("The fit did not converge, so it has no estimates.");
        }
        Optional<String> obstacle = estimates.ownCoefficients.obstacle("survival and abundance");
        if (obstacle.isPresent()) {
            return List.of(obstacle.get());
        }
        Warnings.Builder all = Warnings.builder();
        if (fit.status() == Status.UNESTIMABLE) {
            all.add(Message.of(
                    "No abundance can be estimated: too few units were caught in several periods. Merging periods with ",
                    Setting.POOL,
                    ", or a simpler model, may help."));
        }
        List<String> warnings = new ArrayList<>(edges(fit));
        int before = warnings.size();
        List<String> missing = new ArrayList<>();
        for (Series series : OpenEstimates.MAIN) {
            String numbers = numbers(
                    estimates.vector.length(series),
                    number -> !estimates.isConfounded(series, number)
                            && estimates.get(series, number).isEmpty());
            if (!numbers.isEmpty()) {
                missing.add(series.label + " " + numbers);
            }
        }
        if (fit.total().isEmpty()) {
            missing.add("the total");
        }
        if (!missing.isEmpty()) {
            warnings.add("Not estimable, because "
                    + (core.glm().status() == Status.OK
                            ? "the fitted histories do not separate them"
                            : "the histories that would fix them were never seen")
                    + ": " + String.join("; ", missing) + ".");
        }
        if (core.glm().status() == Status.BOUNDARY && warnings.size() == before) {
            warnings.add("Boundary fit, in which the estimates shown still have finite limits: " + core.cause() + ".");
        }
        List<String> held = core.names(core.glm()::isHeld).stream()
                .filter(name -> name.matches("period\\d+\\.eta\\d+"))
                .toList();
        if (!held.isEmpty()) {
            warnings.add(
                    "No heterogeneity shows in some of Chao's terms, which are held at 0: " + Words.list(held) + ".");
        }
        double total = fit.total().map(Estimate::estimate).orElse(Double.POSITIVE_INFINITY);
        add(
                warnings,
                numbers(fit.periods(), period -> fit.abundance(period)
                        .filter(size -> size.estimate() > total * (1 + 1e-9))
                        .isPresent()),
                "The total is below the abundance in period %s, because it rests on arrivals that the model leaves unbounded. Treat it with caution.");
        all.addAll(warnings).addAll(Counts.lossWarning(fit.data()));
        if (!fit.isRobust() && fit.data().spacing().isUneven()) {
            all.add(Message.of(
                    "The gaps between the occasions may differ, and this model does not use them. Each survival is over its own gap, so the common survival, the common growth rate and their tests mean little. ",
                    Setting.CJS,
                    " and ",
                    Setting.POPAN,
                    " give rates per unit of time."));
        }
        return all.build();
    }

    /** The warnings for values on or past the edge of their range. */
    static List<String> edges(PopulationSeries fit) {
        List<String> warnings = new ArrayList<>();
        int intervals = fit.periods() - 1;
        add(warnings, where(fit.periods(), fit::captureProbability, p -> p == 0), "No unit was caught in period %s.");
        add(
                warnings,
                where(fit.periods(), fit::captureProbability, p -> p == 1),
                "The capture probability is on its bound of 1 in period %s, where no marked unit is known to have been missed. Errors of 0 there understate the uncertainty.");
        add(
                warnings,
                held(intervals, fit::survival, 1),
                "Survival is on its bound of 1 in interval %s. Its error of 0 does not mean that it is certain.");
        add(
                warnings,
                where(intervals, fit::survival, phi -> phi == 0),
                "Survival is on its bound of 0 in interval %s, because no earlier unit was seen after it.");
        add(warnings, where(intervals, fit::survival, phi -> phi > 1), "Survival exceeds 1 in interval %s.");
        add(warnings, held(intervals, fit::arrivals, 0), "Arrivals are on their bound of 0 in interval %s.");
        add(warnings, where(intervals, fit::arrivals, count -> count < 0), "Arrivals are negative in interval %s.");
        return warnings;
    }

    private static String where(int count, IntFunction<Optional<Estimate>> series, DoublePredicate test) {
        return numbers(count, number -> series.apply(number)
                .filter(estimate -> test.test(estimate.estimate()))
                .isPresent());
    }

    private static String held(int count, IntFunction<Optional<Estimate>> series, double bound) {
        return where(
                count,
                number -> series.apply(number).filter(estimate -> estimate.stderr() == 0),
                value -> value == bound);
    }

    static String numbers(int count, IntPredicate test) {
        return Words.list(IntStream.rangeClosed(1, count).filter(test).boxed().toList());
    }

    private static void add(List<String> warnings, String numbers, String sentence) {
        if (!numbers.isEmpty()) {
            warnings.add(sentence.replace("%s", numbers));
        }
    }
}
