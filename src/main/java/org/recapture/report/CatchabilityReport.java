package org.recapture.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recapture.classical.ChapmanCheck;
import org.recapture.classical.CormackCheck;
import org.recapture.classical.LeslieCheck;
import org.recapture.classical.LeslieChittyCheck;
import org.recapture.classical.TruncatedPoissonCheck;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;

/** The documents of the tests of equal catchability. */
public final class CatchabilityReport {
    private CatchabilityReport() {}

    private static Document start(String method, List<String> warnings) {
        return new Document(
                        "Test of equal catchability",
                        method
                                + ", as set out by Badii et al. (2012), Muestreo por métodos de captura-recaptura, with its misprints corrected.")
                .warn(warnings);
    }

    private static Document finish(Document document, Value test, double level) {
        double p = test.parts(level).getOrDefault("pValue", Double.NaN);
        String verdict = p < 1 - level
                ? "The data speak against equal catchability"
                : "The data do not speak against equal catchability";
        return document.estimable(!Double.isNaN(p))
                .headline("p", Field.SIGNIFICANT, Value.of(p))
                .fact(Section.CHECKS, Field.of("test", "Test"), test)
                .conclude(
                        Double.isNaN(p)
                                ? "These data do not allow the test; the warnings say why."
                                : verdict + " at the " + Display.percent(1 - level) + " level.");
    }

    public static Document cormackFirst(CormackCheck result, double level) {
        return finish(
                start("The first test of Cormack (1966)", result.warnings()), Value.significance(result.test()), level);
    }

    public static Document cormackSecond(CormackCheck result, double level) {
        return finish(
                start("The second test of Cormack (1966)", result.warnings())
                        .fact(
                                Field.of("association", "Association of the later samples", 4),
                                Value.of(result.association()))
                        .fact(Field.of("squaredCv", "Squared CV of catchability", 4), Value.of(result.squaredCv())),
                Value.significance(result.test()),
                level);
    }

    /** Only the second test measures the association. */
    static Document cormack(CormackCheck result, double level) {
        return result.association().isPresent()
                ? cormackSecond(result, level)
                : finish(
                        start("A test of Cormack (1966)", result.warnings()), Value.significance(result.test()), level);
    }

    public static Document poisson(TruncatedPoissonCheck result, double level) {
        int classes = result.observed().size();
        Document document = start("The zero-truncated Poisson test", result.warnings())
                .fact(Field.of("meanCaptures", "Mean captures", 4), Value.of(result.meanCaptures()))
                .fact(Field.of("rate", "Poisson rate", 4), Value.of(result.rate()));
        if (classes == 0) {
            document.fact(Field.data("observed"), Value.empty()).fact(Field.data("expected"), Value.empty());
        } else {
            document.add(Columns.of(IntStream.rangeClosed(1, classes).boxed().toList())
                    .add(Field.of("", "captures"), k -> Value.of(k + (k == classes ? " or more" : "")))
                    .numbers(Field.of("observed", "observed"), result.observed())
                    .numbers(Field.of("expected", "expected", 1), result.expected())
                    .series("Animals"));
        }
        return finish(document, Value.chiSquare(result.test()), level);
    }

    public static Document chapman(ChapmanCheck result, double level) {
        return finish(
                start("The sign test of Chapman (1952)", result.warnings())
                        .fact(Field.of("differences", "Differences"), Value.of(result.differences()))
                        .fact(Field.of("ties", "Ties"), Value.of(result.ties())),
                Value.significance(Optional.of(result.test())),
                level);
    }

    public static Document leslie(LeslieCheck result, double level) {
        return finish(
                start("The test of Leslie (1958)", result.warnings())
                        .fact(Field.of("cohort", "Animals known to be alive throughout"), Value.of(result.cohort()))
                        .fact(
                                Field.of("caught", "Caught on each tested occasion"),
                                Value.many(result.caught(), count -> Value.of(count.doubleValue())))
                        .fact(Field.of("meanCaptures", "Mean captures", 4), Value.of(result.meanCaptures())),
                Value.chiSquare(result.test()),
                level);
    }

    public static Document leslieChitty(LeslieChittyCheck result, double level) {
        Document document = start(
                        "The test of Leslie, Chitty and Chitty (1953), with a variance from the delta method",
                        result.warnings())
                .add(Columns.numbered("occasion", result.newlyMarked().size())
                        .add(
                                Field.of("newlyMarked", "known"),
                                i -> Value.of(result.newlyMarked().get(i)))
                        .estimates(Field.of("newlyMarkedEstimate", "estimate", 1), result.newlyMarkedEstimate())
                        .series("Newly marked animals"))
                .fact(Field.of("totalNewlyMarked", "Known total"), Value.of(result.totalNewlyMarked()))
                .fact(
                        Field.of("totalNewlyMarkedEstimate", "Estimated total", 1),
                        Value.of(result.totalNewlyMarkedEstimate()));
        return finish(document, Value.significance(result.test()), level);
    }
}
