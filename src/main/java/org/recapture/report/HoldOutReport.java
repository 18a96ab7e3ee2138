package org.recapture.report;

import java.util.List;
import org.recapture.Words;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Value;
import org.recapture.selection.HoldOut;
import org.recapture.stats.Interval;

/** The check of a method against each list's known size, which {@code bayes} and {@code select} share. */
public final class HoldOutReport {
    static final String METHOD =
            "Each list's units are estimated from the other lists (Binette and Steorts 2022, Journal of the Royal Statistical Society A 185).";

    private HoldOutReport() {}

    public static Document addTo(Document document, HoldOut check, double level) {
        List<HoldOut.Row> onPrior = check.restingOnPrior(level);
        document.add(Columns.of(check.rows())
                .add(Field.of("name", "list"), row -> Value.of(row.name()))
                .add(Field.of("known", "known"), row -> Value.of(row.known()))
                .add(Field.of("captured", "on another"), row -> Value.of(row.captured()))
                .add(Field.data("abundance"), row -> Value.of(row.outcome().abundance()))
                .add(Field.of("", "estimate", 0), row -> row.outcome()
                        .abundance()
                        .map(size -> Value.of(size.estimate()))
                        .orElse(Value.empty()))
                .add(
                        Field.of("", Display.percent(level) + " limits", 0),
                        row -> Value.of(row.outcome()
                                .abundance()
                                .map(size -> size.interval(level))
                                .orElse(Interval.NONE)))
                .add(Field.of("covered", "covered"), row -> covered(row, level))
                .add(
                        Field.of("restsOnPrior", onPrior.isEmpty() ? "" : "rests on the prior"),
                        row -> Value.of(onPrior.contains(row)))
                .add(Field.of("status", "status"), row -> Value.of(row.outcome().status()))
                .add(
                        Field.data("warnings"),
                        row -> Value.warnings(row.outcome().warnings().apply(level)))
                .table("holdOut", "Each list's own units, estimated from the other lists"));
        if (!onPrior.isEmpty()) {
            document.warn(
                    List.of(
                            "With "
                                    + Words.list(onPrior.stream()
                                            .map(HoldOut.Row::name)
                                            .toList())
                                    + " held out, the limits rest on the prior, and not on the data. A size inside such limits is not counted as covered."));
        }
        return document.check(verdict(check, onPrior, level));
    }

    private static Value covered(HoldOut.Row row, double level) {
        return row.covered(level)
                .map(covered -> Value.of(covered.booleanValue()))
                .orElse(Value.empty());
    }

    private static String verdict(HoldOut check, List<HoldOut.Row> onPrior, double level) {
        List<HoldOut.Row> checked = check.rows().stream()
                .filter(row -> row.covered(level).isPresent())
                .toList();
        if (checked.isEmpty()) {
            return "No list's own units could be estimated from the others, so the method is not checked.";
        }
        List<HoldOut.Row> hits =
                checked.stream().filter(row -> row.covered(level).orElseThrow()).toList();
        long byPrior = hits.stream().filter(onPrior::contains).count();
        return "With each list held out in turn, the limits cover its known size for " + (hits.size() - byPrior)
                + " of the "
                + Words.count(checked.size(), "list") + " with an estimate"
                + (byPrior == 0 ? "" : ", not counting " + byPrior + " whose limits rest on the prior")
                + ". A miss counts against the model. A hit does not prove it, since listed units are easier to find.";
    }
}
