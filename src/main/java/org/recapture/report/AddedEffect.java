package org.recapture.report;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.recapture.Message;
import org.recapture.data.Histories;
import org.recapture.open.AddedTermTest;
import org.recapture.open.OpenFit;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;

/** The two kinds of term that an open fit is tested for, and what their signs mean. */
enum AddedEffect {
    TRAP(
            "trapEffect",
            "a trap effect",
            "A capture multiplies the odds of capture in the next period by ",
            "as when units are trap-shy",
            "as when units are trap-happy or some only pass through"),
    EMIGRATION(
            "temporaryEmigration",
            "temporary emigration",
            "The odds of being caught in a period, over those that its own recaptures imply, are ",
            "as when units are away for whole periods",
            "which temporary emigration does not explain");

    /** With fewer recaptures a period than this, the tests reject up to about twice as often as they should. */
    private static final int FEW_RECAPTURES = 20;

    private final String key;
    private final String subject;
    private final String size;
    private final String ifNegative;
    private final String ifPositive;

    AddedEffect(String key, String subject, String size, String ifNegative, String ifPositive) {
        this.key = key;
        this.subject = subject;
        this.size = size;
        this.ifNegative = ifNegative;
        this.ifPositive = ifPositive;
    }

    void addTables(Document document, OpenFit fit, List<AddedTermTest> tests) {
        if (!(fit.data() instanceof Histories)) {
            document.fact(Field.data(key), Value.empty());
            return;
        }
        document.add(
                Section.RANKING,
                FitParts.goodness(
                                Columns.of(tests).add(Field.of("name", "effect"), row -> Value.of(row.name())),
                                AddedTermTest::goodnessOfFit)
                        .add(Field.of("test", "against the fitted model"), row -> Value.chiSquare(row.test()))
                        .add(
                                Field.data("effects"),
                                row -> Value.many(row.effects(), effect -> Value.of(effect.estimate())))
                        .table(key, "Tests for " + subject));
        document.add(
                Section.RANKING,
                FitParts.coefficients(tests.stream()
                                .flatMap(test -> test.effects().stream())
                                .toList())
                        .series("Their effects, as log odds ratios")
                        .forPeople());
    }

    /** The size of the constant effect, or of the only one, and what the tests say together. */
    Message meaning(OpenFit fit, List<AddedTermTest> tests, double level) {
        double[] values = tests.stream()
                .flatMap(test -> test.test().stream())
                .mapToDouble(ChiSquareTest::pValue)
                .toArray();
        if (values.length == 0) {
            return Message.EMPTY;
        }
        double p = Math.min(1, StatUtils.min(values) * values.length);
        String effect = tests.get(0).effects().size() == 1
                ? tests.get(0)
                        .effects()
                        .get(0)
                        .estimate()
                        .map(log -> size(log, level))
                        .orElse("")
                : "";
        if (p >= 0.05) {
            return Conclusions.join(
                    effect,
                    "Testing for " + subject + " finds nothing significant at 5%"
                            + (StatUtils.min(values) < 0.05
                                    ? ", once it allows for making two tests (p = "
                                            + Display.number(p, Field.SIGNIFICANT) + ")."
                                    : "."));
        }
        boolean sparse =
                fit.data().frequencies().sum(captures -> captures - 1) < FEW_RECAPTURES * (fit.periods() - 1.0);
        return Conclusions.join(
                effect,
                "Testing for " + subject + " is significant at 5% (p = " + Display.number(p, Field.SIGNIFICANT)
                        + (values.length > 1 ? ", allowing for two tests" : "") + "), so the estimates may be biased.",
                sparse ? "With so few recaptures a period, that happens by chance in up to a tenth of studies." : "");
    }

    private String size(Estimate log, double level) {
        Interval limits = log.interval(level);
        return size + Display.number(Math.exp(log.estimate()), 2) + " (" + Display.percent(level) + " limits "
                + Display.range(new Interval(Math.exp(limits.lower()), Math.exp(limits.upper())), 2) + ")"
                + (limits.upper() < 0 ? ", " + ifNegative : limits.lower() > 0 ? ", " + ifPositive : "") + ".";
    }
}
