package org.recapture.imputation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.recapture.Warnings;
import org.recapture.bayes.GraphPosterior;
import org.recapture.bayes.Posterior;
import org.recapture.bayes.StrataPosterior;
import org.recapture.closed.Subgroup;
import org.recapture.data.CaptureData;
import org.recapture.data.CrossedStrata;
import org.recapture.stats.Estimate;
import org.recapture.stats.FitTest;
import org.recapture.strata.Total;
import org.recapture.strata.Totals;

/** The analysis of one completed copy of a study, in each of its strata. */
record Copy(
        Part whole,
        List<Part> subgroups,
        List<Part> strata,
        List<Part> subtotals,
        DoubleFunction<List<String>> warnings) {
    private static final double SIGNIFICANT = 0.05;

    /** What a likelihood method finds in one stratum. */
    record Finding(Optional<Estimate> abundance, List<Subgroup> subgroups, List<String> warnings) {}

    /** Some warnings, with one more if the model fails its test of fit. It has no figure, so that the copies share it. */
    static List<String> withVerdict(List<String> warnings, Optional<FitTest> test) {
        return test.filter(found -> found.pValue() < SIGNIFICANT).isPresent()
                ? Warnings.copyOf(warnings)
                        .plus(
                                List.of(
                                        "The model shows a lack of fit, at the 5% level, so its estimate may be far out. Analyse one copy alone to see how."))
                : warnings;
    }

    static Copy of(String name, CrossedStrata strata, Function<CaptureData, Finding> analysis) {
        List<Totals.Stratum> results = new ArrayList<>();
        List<Subgroup> subgroups = new ArrayList<>();
        Warnings.Builder warnings = Warnings.builder();
        strata.occupied().forEach((stratum, data) -> {
            Finding found = analysis.apply(data);
            results.add(new Totals.Stratum(stratum, data.captured(), found.abundance));
            subgroups.addAll(found.subgroups);
            warnings.addAll(about(stratum, found.warnings));
        });
        Totals totals = new Totals(strata, results, Totals.Adder.INDEPENDENT);
        return of(name, totals, Map.of(), summed(subgroups, totals), level -> warnings.build());
    }

    static Copy of(String name, StrataPosterior<?> posterior) {
        return of(name, posterior.totals(), posterior.strata(), List.of(), level -> {
            Warnings.Builder warnings = Warnings.builder();
            posterior
                    .strata()
                    .forEach((stratum, own) -> warnings.addAll(about(
                            stratum,
                            withVerdict(
                                    own.warnings(level),
                                    own instanceof GraphPosterior graphs ? graphs.fitTest() : Optional.empty()))));
            return warnings.build();
        });
    }

    private static Copy of(
            String name,
            Totals totals,
            Map<String, ? extends Posterior> posteriors,
            List<Part> subgroups,
            DoubleFunction<List<String>> warnings) {
        List<Part> strata = totals.results().stream()
                .filter(stratum -> !stratum.name().isEmpty())
                .map(stratum -> new Part(
                        stratum.name(),
                        stratum.captured(),
                        stratum.abundance(),
                        among(posteriors, List.of(stratum.name()))))
                .toList();
        List<Part> subtotals = totals.subtotals().stream()
                .map(total -> part(total.name(), total, posteriors))
                .toList();
        return new Copy(part(name, totals.whole(), posteriors), subgroups, strata, subtotals, level -> Warnings.copyOf(
                        warnings.apply(level))
                .plus(totals.noteOnEmptyStrata().stream().toList()));
    }

    private static Part part(String name, Total total, Map<String, ? extends Posterior> posteriors) {
        return new Part(name, total.captured(), total.abundance(), among(posteriors, total.strata()));
    }

    private static List<? extends Posterior> among(Map<String, ? extends Posterior> posteriors, List<String> strata) {
        return strata.stream()
                .filter(posteriors::containsKey)
                .map(posteriors::get)
                .toList();
    }

    /** Each subgroup, added over the strata. A stratum with no estimate may not list its subgroups, so then no sum is whole. */
    private static List<Part> summed(List<Subgroup> subgroups, Totals totals) {
        boolean allListed =
                totals.results().size() == 1 || totals.whole().abundance().isPresent();
        Map<String, List<Subgroup>> byName = subgroups.stream()
                .collect(Collectors.groupingBy(Subgroup::name, LinkedHashMap::new, Collectors.toList()));
        List<Part> parts = new ArrayList<>();
        byName.forEach((name, own) -> {
            double seen = own.stream().mapToDouble(Subgroup::captured).sum();
            List<Estimate> sizes =
                    own.stream().flatMap(group -> group.abundance().stream()).toList();
            boolean isWhole = allListed && sizes.size() == own.size();
            parts.add(new Part(
                    name, seen, isWhole ? Optional.of(Estimate.total(sizes, seen)) : Optional.empty(), List.of()));
        });
        return parts;
    }

    private static List<String> about(String stratum, List<String> warnings) {
        return Warnings.copyOf(warnings).prefixed(stratum.isEmpty() ? "" : "Stratum " + stratum + ": ");
    }
}
