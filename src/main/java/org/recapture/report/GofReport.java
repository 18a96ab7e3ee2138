package org.recapture.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.open.ComponentTests;
import org.recapture.report.document.Block;
import org.recapture.report.document.Chart;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Vectors;

/** The document of {@code gof}. */
public final class GofReport {
    private static final String METHOD =
            "The component tests of the Cormack-Jolly-Seber model: Burnham et al. (1987), American Fisheries Society Monograph 5; Pradel (1993), in Marked Individuals in the Study of Bird Population. Thin tables are merged, and then take Fisher's exact test.";
    private static final double SIGNIFICANT = 0.05;

    private GofReport() {}

    public static Document of(ComponentTests tests) {
        Document document = part(tests, "Tests of fit of an open model", true).warn(tests.warnings());
        tests.groups().forEach((name, group) -> document.strata.put(name, part(group, name, false)));
        document.isJoint = true;
        return document.conclude(meaning(tests));
    }

    private static Document part(ComponentTests tests, String title, boolean isWhole) {
        Section totals = isWhole ? Section.CHECKS : Section.DETAIL;
        Document document =
                new Document(title, METHOD).estimable(tests.overall().test().df() > 0);
        List<String> questions = List.of(
                "are new units seen again as often as old ones?",
                "and as soon?",
                "are the units just caught as likely to be caught next time?",
                "and to be caught later at the same times?");
        Columns<ComponentTests.Test> table = test(
                        Columns.of(tests.tests()).add(Field.of("name", "test"), test -> Value.of(test.name())),
                        ComponentTests.Test::total)
                .add(
                        Field.of("", isWhole ? "asks" : ""),
                        test -> Value.of(questions.get(tests.tests().indexOf(test))));
        if (tests.groups().isEmpty()) {
            table.add(
                    Field.data("components"),
                    test -> new Value.Nested(test(
                                    Columns.of(test.components())
                                            .add(Field.data("occasion"), one -> Value.of(one.occasion())),
                                    ComponentTests.Component::test)
                            .add(Field.data("method"), one -> Value.of(one.method()))
                            .add(Field.data("z"), one -> Value.of(one.z()))
                            .table("components", "")));
            document.add(Section.DETAIL, byOccasion(tests))
                    .sharedChart(() -> signedChart(
                            tests.tests().get(0), "transience", "Test 3.SR by occasion (above 0: transients)"))
                    .sharedChart(() -> signedChart(
                            tests.tests().get(2), "trap-dependence", "Test 2.CT by occasion (below 0: trap-happy)"));
        }
        document.add(
                isWhole ? Section.RANKING : Section.VALUES,
                table.table(
                        "tests",
                        !isWhole ? "Tests by group" : tests.groups().isEmpty() ? "Tests" : "Tests over all groups"));
        signed(document, totals, "transience", "Transience", tests.transience());
        signed(document, totals, "trapDependence", "Trap dependence", tests.trapDependence());
        total(document, totals, "overall", "Overall", tests.overall());
        total(document, totals, "allowingTransients", "Allowing for transients", tests.allowingTransients());
        return document;
    }

    private static <R> Columns<R> test(Columns<R> table, Function<R, ChiSquareTest> test) {
        return table.add(
                        Field.of("statistic", "chi-square", 3),
                        row -> Value.of(test.apply(row).statistic()))
                .add(Field.of("df", "df"), row -> Value.of(test.apply(row).df()))
                .add(
                        Field.of("pValue", "p", Field.SIGNIFICANT),
                        row -> Value.of(test.apply(row).pValue()));
    }

    private static Block byOccasion(ComponentTests tests) {
        Columns<ComponentTests.Component> table = Columns.of(
                        tests.tests().get(0).components())
                .add(Field.of("", "occasion"), row -> Value.of(row.occasion()));
        for (ComponentTests.Test test : tests.tests()) {
            table.add(Field.of("", test.name(), Field.SIGNIFICANT), row -> test.components().stream()
                    .filter(own -> own.occasion() == row.occasion())
                    .findFirst()
                    .map(own -> Value.of(own.test().pValue()))
                    .orElse(Value.empty()));
        }
        return table.series("The components' p-values");
    }

    private static Optional<Chart> signedChart(ComponentTests.Test test, String file, String title) {
        int count = test.components().size();
        return new Chart(file, title, "Occasion", "z")
                .withWholeX()
                .segments(Chart.Mark.GUIDE, List.<double[]>of(new double[] {2, 0, count + 1, 0}))
                .add(
                        Chart.Mark.POINTS,
                        Vectors.of(count, i -> i + 2),
                        Vectors.of(count, i -> test.components().get(i).z().orElse(Double.NaN)))
                .ifDrawn();
    }

    private static void signed(
            Document document, Section section, String key, String label, Optional<ComponentTests.Signed> found) {
        if (found.isEmpty()) {
            document.fact(section, Field.of(key, label), Value.empty());
        }
        found.ifPresent(test -> document.fact(
                        section,
                        Field.of("", label),
                        Value.of("z = " + Display.number(test.z(), 3) + ", p = "
                                + Display.number(test.pValue(), Field.SIGNIFICANT)))
                .fact(Field.data(key + ".z"), Value.of(test.z()))
                .fact(Field.data(key + ".pValue"), Value.of(test.pValue()))
                .fact(Field.data(key + ".ucareZ"), Value.of(test.ucareZ())));
    }

    private static void total(
            Document document, Section section, String key, String label, ComponentTests.Total total) {
        ChiSquareTest test = total.test();
        document.fact(
                        section,
                        Field.of("", label),
                        test.df() == 0
                                ? Value.empty()
                                : Value.of(Display.number(test.statistic(), 3) + " on " + test.df() + " df, p = "
                                        + Display.number(test.pValue(), Field.SIGNIFICANT) + "; c-hat "
                                        + Display.number(total.chat(), 2) + " (Pearson's "
                                        + Display.number(total.pearsonChat(), 2) + ")"))
                .fact(Field.data(key + ".statistic"), Value.of(test.statistic()))
                .fact(Field.data(key + ".df"), Value.of(test.df()))
                .fact(Field.data(key + ".pValue"), Value.of(test.pValue()))
                .fact(Field.data(key + ".chat"), Value.of(total.chat()))
                .fact(Field.data(key + ".pearsonChat"), Value.of(total.pearsonChat()));
    }

    private static Message meaning(ComponentTests tests) {
        if (tests.overall().test().df() == 0) {
            return Message.of("These data allow no test of fit.");
        }
        boolean transients =
                tests.transience().filter(test -> test.pValue() < SIGNIFICANT).isPresent();
        ComponentTests.Total rest = transients ? tests.allowingTransients() : tests.overall();
        return Conclusions.join(
                tests.overall().test().pValue() < SIGNIFICANT
                        ? "Overall, the model with survival and capture by time does not fit."
                        : "Overall, the tests show no lack of fit.",
                tests.trapDependence()
                        .filter(test -> test.pValue() < SIGNIFICANT)
                        .map(test -> "Units that were just caught are " + (test.z() < 0 ? "more" : "less")
                                + " likely than others to be caught next time.")
                        .orElse(""),
                transients
                        ? "New units are seen again less often than old ones, as transients would be: put new in the survival formula."
                        : "",
                adviceOnChat(rest, transients));
    }

    private static Message adviceOnChat(ComponentTests.Total rest, boolean transients) {
        if (rest.chat() > 1) {
            BigDecimal chat = new BigDecimal(Words.fixed(Math.max(1.01, rest.chat()), 2));
            return Message.of(
                    "To allow for the " + (transients ? "remaining " : "") + "overdispersion, use ",
                    Setting.CHAT.with(chat),
                    ".");
        }
        return rest.test().df() == 0
                ? Message.EMPTY
                : Message.of("C-hat is not above 1" + (transients ? " after that" : "") + ", so leave it at 1.");
    }
}
