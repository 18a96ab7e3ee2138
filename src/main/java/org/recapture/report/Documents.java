package org.recapture.report;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Reportable;
import org.recapture.bayes.Posterior;
import org.recapture.bayes.StrataPosterior;
import org.recapture.classical.Bailey;
import org.recapture.classical.ChapmanCheck;
import org.recapture.classical.CormackCheck;
import org.recapture.classical.FisherFord;
import org.recapture.classical.Jackson;
import org.recapture.classical.JollySeber;
import org.recapture.classical.LeslieCheck;
import org.recapture.classical.LeslieChittyCheck;
import org.recapture.classical.ManlyParr;
import org.recapture.classical.Petersen;
import org.recapture.classical.Schnabel;
import org.recapture.classical.TruncatedPoissonCheck;
import org.recapture.closed.ClosedFit;
import org.recapture.data.CaptureData;
import org.recapture.design.ModelDesign;
import org.recapture.design.ModelFit;
import org.recapture.imputation.Imputations;
import org.recapture.open.ComponentTests;
import org.recapture.open.OpenFit;
import org.recapture.open.PopanFit;
import org.recapture.report.document.Document;
import org.recapture.report.formats.Report;
import org.recapture.richness.Richness;
import org.recapture.selection.BootstrapResult;
import org.recapture.selection.Criterion;
import org.recapture.selection.HoldOut;
import org.recapture.selection.ModelTable;
import org.recapture.selection.Ranking;
import org.recapture.selection.SearchResult;
import org.recapture.selection.TestChain;
import org.recapture.strata.Totals;
import org.recapture.survival.CjsFit;

/** Finds the report for a result that was made in Java: that of the command which would have made it. */
public final class Documents {
    private Documents() {}

    public static Report report(Reportable result, Detail detail, boolean full) {
        Found found = likelihood(result, detail)
                .or(() -> bayesian(result, detail.level()))
                .or(() -> ofParts(result, detail.level()))
                .or(() -> classical(result, detail.level()))
                .orElseThrow(() -> new InvalidInputException("There is no report for a "
                        + result.getClass().getName() + ". Give a result of this library."));
        found.data.ifPresent(data -> found.document.about(DataReport.asRead(data)));
        return new Report(
                found.command,
                "",
                detail.level(),
                full,
                found.data.map(CaptureData::origin),
                found.document,
                Message::toString);
    }

    private record Found(String command, Document document, Optional<CaptureData> data) {}

    private static Optional<Found> found(String command, Document document, Reportable source) {
        return Optional.of(new Found(command, document, dataOf(source)));
    }

    static Optional<CaptureData> dataOf(Reportable source) {
        if (source instanceof ClosedFit fit) {
            return Optional.of(fit.data());
        }
        if (source instanceof OpenFit fit) {
            return Optional.of(fit.data());
        }
        if (source instanceof CjsFit fit && fit.data().size() == 1) {
            return Optional.of(fit.data().values().iterator().next());
        }
        if (source instanceof PopanFit fit && fit.data().size() == 1) {
            return fit.data().values().stream().findFirst();
        }
        return source instanceof CaptureData data ? Optional.of(data) : Optional.empty();
    }

    private static Optional<Found> likelihood(Reportable result, Detail detail) {
        double level = detail.level();
        if (result instanceof ClosedFit fit) {
            return found("fit", ClosedReport.fit(fit, detail), fit);
        }
        if (result instanceof OpenFit fit) {
            return found(fit.isRobust() ? "robustd" : "openp", OpenReport.of(fit, detail), fit);
        }
        if (result instanceof CjsFit fit) {
            return found("cjs", CjsReport.of(Ranking.of(List.of(fit), Criterion.AICC), Optional.empty(), detail), fit);
        }
        if (result instanceof ComponentTests tests) {
            return found("gof", GofReport.of(tests), tests);
        }
        if (result instanceof Ranking<?> ranking
                && only(CjsFit.class, ranking).size() == ranking.fits().size()) {
            return found(
                    "cjs",
                    CjsReport.of(
                            Ranking.of(only(CjsFit.class, ranking), ranking.informationCriterion()),
                            Optional.empty(),
                            detail),
                    ranking.fits().get(0));
        }
        if (result instanceof PopanFit fit) {
            return ranking(Ranking.of(List.of(fit), Criterion.AIC), level);
        }
        if (result instanceof ModelFit fit) {
            return found("fit", FitReport.of(fit, detail), fit);
        }
        if (result instanceof ModelTable table) {
            return ranking(table.ranking(Criterion.AIC), level);
        }
        if (result instanceof Ranking<?> ranking) {
            return ranking(ranking, level);
        }
        if (result instanceof TestChain chain) {
            return found(
                    "compare", ComparisonReport.of(chain, level), chain.fits().get(0));
        }
        if (result instanceof SearchResult search) {
            return found("select", SearchReport.of(search, Optional.empty(), level), search.data());
        }
        if (result instanceof BootstrapResult bootstrap) {
            return found("select", SearchReport.of(bootstrap, level), bootstrap);
        }
        if (result instanceof ModelDesign<?> design) {
            return found("design", DesignReport.of(design), design);
        }
        return result instanceof CaptureData data
                ? found("describe", DataReport.describe(data), data)
                : Optional.empty();
    }

    private static Optional<Found> ranking(Ranking<?> ranking, double level) {
        List<ClosedFit> closed = only(ClosedFit.class, ranking);
        List<PopanFit> popan = only(PopanFit.class, ranking);
        ModelFit first = ranking.fits().get(0);
        if (closed.size() == ranking.fits().size()) {
            return found(
                    "closedp",
                    ClosedReport.table(ModelTable.of(closed), ranking.informationCriterion(), false, level),
                    first);
        }
        if (popan.size() == ranking.fits().size()) {
            return found(
                    "popan",
                    PopanReport.of(
                            Ranking.of(popan, ranking.informationCriterion()),
                            popan.get(0).data().size() > 1,
                            level),
                    first);
        }
        return found("rank", FitReport.ranking(ranking), first);
    }

    private static <F> List<F> only(Class<F> kind, Ranking<?> ranking) {
        return ranking.fits().stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private static Optional<Found> bayesian(Reportable result, double level) {
        if (result instanceof Posterior posterior) {
            return found("bayes", BayesReport.of(posterior, level), posterior.data());
        }
        if (result instanceof StrataPosterior<?> strata) {
            return found("bayes", BayesReport.of(strata, level), strata);
        }
        return as(
                result,
                HoldOut.class,
                "hold-out",
                check -> HoldOutReport.addTo(
                        new Document("A check against known totals", HoldOutReport.METHOD), check, level));
    }

    private static Optional<Found> ofParts(Reportable result, double level) {
        return as(result, Totals.class, "totals", totals -> TotalsParts.document(totals, level))
                .or(() -> as(result, Imputations.class, "imputations", pooled -> ImputationsReport.of(pooled, level)));
    }

    private static Optional<Found> classical(Reportable result, double level) {
        return Stream.of(
                        as(
                                result,
                                Petersen.class,
                                "petersen",
                                one -> ClassicalReport.petersen(one, Optional.empty(), 0, level)),
                        as(result, Schnabel.class, "schnabel", one -> ClassicalReport.schnabel(one, level)),
                        as(
                                result,
                                JollySeber.class,
                                "jolly-seber",
                                one -> ClassicalReport.jollySeber(one, Optional.empty(), level)),
                        as(
                                result,
                                ManlyParr.class,
                                "manly-parr",
                                one -> ClassicalReport.manlyParr(one, Optional.empty(), level)),
                        as(result, Bailey.class, "bailey", one -> ClassicalReport.bailey(one, Optional.empty(), level)),
                        as(
                                result,
                                FisherFord.class,
                                "fisher-ford",
                                one -> ClassicalReport.fisherFord(one, Optional.empty(), level)),
                        as(
                                result,
                                Jackson.class,
                                "jackson",
                                one -> ClassicalReport.jackson(one, Optional.empty(), level)),
                        as(
                                result,
                                Richness.class,
                                "richness",
                                one -> ClassicalReport.richness(one, OptionalDouble.empty(), Optional.empty(), level)),
                        as(result, CormackCheck.class, "catchability", one -> CatchabilityReport.cormack(one, level)),
                        as(
                                result,
                                TruncatedPoissonCheck.class,
                                "catchability",
                                one -> CatchabilityReport.poisson(one, level)),
                        as(result, ChapmanCheck.class, "catchability", one -> CatchabilityReport.chapman(one, level)),
                        as(result, LeslieCheck.class, "catchability", one -> CatchabilityReport.leslie(one, level)),
                        as(
                                result,
                                LeslieChittyCheck.class,
                                "catchability",
                                one -> CatchabilityReport.leslieChitty(one, level)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static <R> Optional<Found> as(
            Reportable result, Class<R> kind, String command, Function<R, Document> document) {
        return kind.isInstance(result) ? found(command, document.apply(kind.cast(result)), result) : Optional.empty();
    }
}
