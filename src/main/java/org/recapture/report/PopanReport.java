package org.recapture.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.recapture.Message;
import org.recapture.data.CaptureData;
import org.recapture.open.PopanEstimates;
import org.recapture.open.PopanFit;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.selection.PopanSearch;
import org.recapture.selection.Ranking;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Estimate;
import org.recapture.stats.FitTest;
import org.recapture.stats.Status;

/** The document of {@code popan}. */
public final class PopanReport {
    private static final String POPAN =
            "The superpopulation model of Schwarz and Arnason (1996), Biometrics 52, by maximum likelihood. Errors come from the observed information and the delta method.";

    private PopanReport() {}

    /** Data without groups are one entry in the map. */
    public static Document of(Ranking<PopanFit> ranking, boolean grouped, double level) {
        Map<String, CaptureData> groups = ranking.fits().get(0).data();
        PopanFit best = ranking.best().orElse(ranking.fits().get(0));
        Document document = new Document("Superpopulation model", POPAN);
        RankingParts.add(document, ranking, best, groups.values(), best.sampleSize());
        if (best.hasFormula()) {
            FitParts.coefficients(
                    document,
                    Section.VALUES,
                    best,
                    "Coefficients, on the scales of the links",
                    new Detail(level, false));
        }
        Optional<FitTest> fitTest = best.fitTest();
        FitParts.fitTest(document, "", fitTest);
        Timeline time = Timeline.of("period", groups.values().iterator().next());
        String caption = RankingParts.caption(ranking, best);
        document.isJoint = true;
        document.conclude(conclusion(ranking, best, level));
        document.check(
                fitTest.isEmpty()
                        ? Message.EMPTY
                        : Conclusions.openFit(fitTest, best.goodnessOfFit(), groups.values()));
        if (!grouped) {
            group(document, time, best.estimates(), caption, level);
            return withSuperpopulation(document, ranking, level);
        }
        best.groups().forEach((name, estimates) -> {
            Document part = new Document(name, POPAN)
                    .about(DataReport.asRead(Objects.requireNonNull(groups.get(name))))
                    .captured(estimates.captured());
            part.status(
                    OpenReport.each(estimates.periods(), estimates::abundance).stream()
                                            .anyMatch(Optional::isPresent)
                                    || best.status() == Status.FAILED
                            ? best.status()
                            : Status.UNESTIMABLE);
            group(part, time, estimates, caption, level);
            document.strata.put(name, part);
        });
        withSuperpopulation(document, ranking, level);
        Optional<ChiSquareTest> test = groups.size() > 1 ? PopanSearch.sameEntryTest(best) : Optional.empty();
        document.fact(Field.of("entryTest", "Test that the groups enter in the same pattern"), Value.chiSquare(test));
        return document.note(
                test.filter(made -> made.df() > 0)
                        .map(made -> "With the survival and capture of this model, the groups' patterns of entry "
                                + (made.pValue() < 1 - level ? "differ" : "do not differ") + " significantly at the "
                                + Display.percent(1 - level) + " level.")
                        .orElse(
                                "The patterns of entry cannot be compared: that needs two groups, and estimable fits with and without a shared pattern."));
    }

    /** Names the best model that has a superpopulation, if the best of all has none. */
    private static Document withSuperpopulation(Document document, Ranking<PopanFit> ranking, double level) {
        Optional<PopanFit> found = ranking.ranked().stream()
                .filter(fit -> fit.groups().values().stream()
                        .allMatch(group -> group.superpopulation().isPresent()))
                .findFirst();
        document.fact(
                Field.data("bestWithSuperpopulation"),
                found.map(fit -> Value.of(fit.name())).orElse(Value.empty()));
        if (ranking.fits().size() == 1 || found.equals(ranking.best())) {
            return document;
        }
        return document.conclude("The best model gives no superpopulation"
                + (ranking.fits().get(0).groups().size() > 1 ? " for some group" : "")
                + found.map(fit -> ". The best that does is " + fit.name() + ", "
                                + Display.number(
                                        ranking.informationCriterion().of(fit.goodnessOfFit())
                                                - ranking.least(ranking.informationCriterion()),
                                        1)
                                + " behind in " + FitParts.label(ranking) + ": "
                                + sizes(fit, level) + ".")
                        .orElse(", and nor does any other."));
    }

    private static String sizes(PopanFit fit, double level) {
        return fit.groups().entrySet().stream()
                .map(group -> (fit.groups().size() > 1 ? group.getKey() + " " : "")
                        + new Display(level, Message::toString)
                                .inline(Value.of(group.getValue().superpopulation()), 1))
                .collect(Collectors.joining(", "));
    }

    private static String conclusion(Ranking<PopanFit> ranking, PopanFit best, double level) {
        Function<Function<PopanEstimates, List<Optional<Estimate>>>, Map<String, List<Optional<Estimate>>>> byGroup =
                values -> {
                    Map<String, List<Optional<Estimate>>> groups = new LinkedHashMap<>();
                    best.groups().forEach((name, group) -> groups.put(name, values.apply(group)));
                    return groups;
                };
        return String.join(
                " ",
                RankingParts.chosen(ranking, best),
                RateSentences.of(
                                "The superpopulation",
                                byGroup.apply(group -> List.of(group.superpopulation())),
                                1,
                                level)
                        + ".",
                RateSentences.of(
                                "Abundance",
                                byGroup.apply(group -> OpenReport.each(group.periods(), group::abundance)),
                                1,
                                level)
                        + ".",
                RateSentences.of(
                                "Survival per unit of time",
                                byGroup.apply(group -> OpenReport.each(group.periods() - 1, group::survival)),
                                3,
                                level)
                        + ".");
    }

    private static void group(Document document, Timeline time, PopanEstimates fit, String caption, double level) {
        int periods = fit.periods();
        document.fact(
                Field.of("superpopulation", "Superpopulation (units that ever enter)", 1),
                Value.of(fit.superpopulation()));
        OpenReport.series(document, time, fit, caption, level);
        document.add(
                        Section.DETAIL,
                        time.byInterval("growth", "Growth rates", 4, OpenReport.each(periods - 1, fit::growth)))
                .add(
                        Section.DETAIL,
                        time.byPeriod(
                                "entry",
                                "Shares of the superpopulation that enter",
                                4,
                                OpenReport.each(periods, fit::entry)))
                .add(
                        Section.DETAIL,
                        time.intervals()
                                .estimates(
                                        Field.of("fecundity", "fecundity", 4).withoutLimits(),
                                        OpenReport.each(periods - 1, fit::fecundity))
                                .estimates(
                                        Field.of("seniority", "seniority", 4).withoutLimits(),
                                        OpenReport.each(periods - 1, fit::seniority))
                                .series("Derived rates"));
    }
}
