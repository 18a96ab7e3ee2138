package org.recapture.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recapture.closed.HeterogeneityTest;
import org.recapture.closed.ListChecks;
import org.recapture.data.Histories;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;

/** What the reports of {@code select} and {@code bayes} share. */
final class ListParts {
    private ListParts() {}

    static void lists(Document document, List<String> names) {
        document.fact(Field.data("lists"), Value.many(names, Value::of))
                .fact(
                        Section.DATA,
                        Field.of("", names.equals(Histories.numberedNames(names.size())) ? "" : "Lists"),
                        Value.of(IntStream.range(0, names.size())
                                .mapToObj(j -> (j + 1) + " = " + names.get(j))
                                .collect(Collectors.joining(", "))));
    }

    /** The test of heterogeneity: its figures for programs, and a sentence about the named model for people. */
    static void heterogeneity(Document document, ListChecks checks, String model) {
        Optional<HeterogeneityTest> found = checks.heterogeneityTest();
        if (found.isEmpty()) {
            document.fact(Field.data("heterogeneityTest"), Value.empty());
            if (checks.fit().isPresent()) {
                document.check(
                        "No test of heterogeneity was possible for " + model + ": " + checks.whyUntested() + ".");
            }
            return;
        }
        HeterogeneityTest test = found.get();
        String p = " (one-sided p = " + Display.number(test.pValue(), Field.SIGNIFICANT) + ")";
        document.fact(Field.data("heterogeneityTest.statistic"), Value.of(test.statistic()))
                .fact(Field.data("heterogeneityTest.df"), Value.of(test.df()))
                .fact(Field.data("heterogeneityTest.pValue"), Value.of(test.pValue()))
                .fact(Field.data("heterogeneityTest.abundance"), Value.of(test.abundance()))
                .check(
                        test.isSignificant()
                                ? "A term for heterogeneity improves " + model + p
                                        + ", so the estimate is probably too low."
                                : "A term for heterogeneity does not clearly improve " + model + p
                                        + ". That is no proof: the test misses most moderate heterogeneity.");
    }
}
