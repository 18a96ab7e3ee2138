package org.recapture.report;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.Summary;
import org.recapture.design.ModelFit;
import org.recapture.design.ModelName;
import org.recapture.loglinear.LackOfFit;
import org.recapture.open.ComponentTests;
import org.recapture.report.document.Display;
import org.recapture.report.document.Field;
import org.recapture.selection.Disagreement;
import org.recapture.selection.Ranking;
import org.recapture.stats.FitTest;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;

/** The sentences that say what a fit means. Each is a claim, which {@code SentencesTest} checks against the numbers. */
final class Conclusions {
    private static final double SIGNIFICANT = 0.05;

    /** With fewer recaptures than this, the tests of fit find only gross departures. */
    private static final int FEW_RECAPTURES = 20;

    private static final int LONG_NAME = 24;

    private Conclusions() {}

    /** The sentences that are not empty, each a string or a message, with spaces between them. */
    static Message join(Object... sentences) {
        return Message.join(
                " ",
                Arrays.stream(sentences)
                        .map(Message::of)
                        .filter(sentence -> !sentence.isEmpty())
                        .toList());
    }

    /** Why the best model is the best. */
    static String lowest(Ranking<?> ranking) {
        return ranking.fits().size() == 1
                ? ""
                : ModelName.labels(ranking.fits()).apply(ranking.best().orElseThrow()) + " has the lowest "
                        + FitParts.label(ranking)
                        + (ranking.unrankedAhead().isEmpty() ? "." : " of the models that give an estimate.");
    }

    static <F extends ModelFit> String passedOver(Ranking<F> ranking) {
        List<String> lower = ranking.unrankedAhead().stream()
                .map(ModelName.labels(ranking.fits()))
                .toList();
        return lower.isEmpty()
                ? ""
                : "The " + FitParts.label(ranking) + " is lower for " + String.join("; ", lower)
                        + ", without an estimate, so the choice of model is in doubt.";
    }

    /** A closed fit's estimate with its limits, as a clause that starts with its subject. */
    static String size(ClosedFit fit, Interval limits, double level) {
        String estimate = Display.number(fit.abundance().orElseThrow().estimate(), 1);
        String range = Double.isNaN(limits.lower())
                ? ""
                : ", with " + Display.percent(level) + (fit.hasProfile() ? " profile" : "") + " limits of "
                        + Display.range(limits, 1);
        if (fit.seesNoUnseen()) {
            return "the estimate is only the " + Words.number(fit.data().captured()) + " seen" + range
                    + ". That is the edge of the model, and no evidence that none was missed.";
        }
        return (fit.isLowerBound() ? "a lower bound for the population is about " : "the population is about ")
                + estimate + range + "; " + Words.number(fit.data().captured())
                + (fit.data().captured() == 1 ? " was" : " were") + " seen.";
    }

    static String ifItHolds(ClosedFit fit, Interval limits, double level) {
        return "If " + fit.name() + " holds, " + size(fit, limits, level);
    }

    /** The same after a sentence that has named the fit. A long name is not said twice. */
    static String ifItHolds(Message naming, ClosedFit fit, Interval limits, double level) {
        return naming.isEmpty() || fit.name().length() <= LONG_NAME
                ? ifItHolds(fit, limits, level)
                : "If it holds, " + size(fit, limits, level);
    }

    /** For a fit whose heterogeneity term takes the unseen count to 0. */
    static String collapsed(ClosedFit fit, double level) {
        ClosedFit bound = ClosedModel.lowerBoundFor(fit).fit(fit.data());
        return fit.name()
                + " gives no estimate of size for these data: its heterogeneity term takes the unseen count to 0, so its figure is just the number seen. "
                + (bound.isRankable()
                        ? "By " + bound.name() + ", " + size(bound, bound.interval(level), level)
                        : "Chao's lower bound has no estimate either.");
    }

    static String closedFit(Optional<FitTest> test, ClosedFit closed) {
        GoodnessOfFit fit = closed.goodnessOfFit();
        CaptureData data = closed.data();
        if (test.isEmpty()
                && closed.hasCovariates()
                && (!fit.hasTable() || fit.df().signum() > 0)) {
            return "The fit is not checked, because the deviance is no test for these data. Compare the model with larger ones.";
        }
        if (test.isEmpty()) {
            return fit.df().signum() == 0
                    ? "The model has no degrees of freedom left, so its fit cannot be checked."
                    : "The fit cannot be checked: the deviance is no test for these data, and the model already has each departure that they could show.";
        }
        double recaptures = data.frequencies().sum(captures -> captures - 1);
        boolean weak = recaptures < FEW_RECAPTURES && test.get().pValue() >= SIGNIFICANT;
        return verdict(test.get())
                + (weak ? ", but " + Words.count(recaptures, "recapture") + " could show only a gross one." : ".");
    }

    static Message openFit(Optional<FitTest> test, GoodnessOfFit fit, Collection<? extends CaptureData> groups) {
        if (groups.stream().anyMatch(Summary.class::isInstance)) {
            return Message.of("A summary table does not determine the deviance, so the fit cannot be checked.");
        }
        boolean weak =
                test.filter(found -> found.name().equals(ComponentTests.FIT_TEST) && found.pValue() >= SIGNIFICANT)
                                .isPresent()
                        && groups.stream().map(ComponentTests::of).anyMatch(ComponentTests::isSparse);
        return join(devianceFit(test, fit), weak ? "They are weak in data as sparse as these." : "");
    }

    static Message devianceFit(Optional<FitTest> test, GoodnessOfFit fit) {
        if (test.isPresent()) {
            return Message.of(verdict(test.get()), pointerToComponents(test.get()), ".");
        }
        if (fit.deviance().isEmpty()) {
            return Message.EMPTY;
        }
        return Message.of(
                fit.df().signum() == 0
                        ? "The model has no degrees of freedom left, so its fit cannot be checked."
                        : "The fitted counts are too small for the deviance to be a test of fit.");
    }

    private static Message pointerToComponents(FitTest test) {
        boolean failed = test.name().equals(ComponentTests.FIT_TEST) && test.pValue() < SIGNIFICANT;
        return failed ? Message.of("; ", Setting.GOF, " says where") : Message.EMPTY;
    }

    private static String verdict(FitTest test) {
        String p = " (p = " + Display.number(test.pValue(), Field.SIGNIFICANT) + ")";
        boolean lacks = test.pValue() < SIGNIFICANT;
        if (test.name().equals(ComponentTests.FIT_TEST)) {
            return "The tests for transients and trap dependence show " + (lacks ? "a" : "no") + " lack of fit" + p;
        }
        if (test.name().equals(FitTest.DEVIANCE)) {
            return (lacks ? "The deviance shows a lack of fit" : "The deviance shows no lack of fit") + p;
        }
        if (lacks) {
            return "The model shows a lack of fit: it leaves out "
                    + switch (test.name()) {
                        case LackOfFit.TIME -> "differences between the occasions";
                        case LackOfFit.HETEROGENEITY ->
                            "heterogeneity, or something that acts on the number of captures as it does";
                        case LackOfFit.TRIPLES -> "a dependence among three lists at a time";
                        default -> "a link between neighbouring occasions";
                    }
                    + p;
        }
        return (test.tested().size() == 1
                        ? "A test for " + test.name() + " shows"
                        : "Tests for " + Words.and(test.tested()) + " show")
                + " no lack of fit" + (test.pValue() < 1 ? p : "");
    }

    static String disagreement(Disagreement range, String criterion) {
        String within = " within " + Words.number(Disagreement.PLAUSIBLE_DELTA) + " of the best " + criterion;
        return range.lowestModel().equals(range.highestModel())
                ? "No ranked model" + within + " gives another estimate."
                : "Models" + within + " give from " + Display.number(range.lowest(), 1) + " (" + range.lowestModel()
                        + ") to " + Display.number(range.highest(), 1) + " (" + range.highestModel() + ").";
    }
}
