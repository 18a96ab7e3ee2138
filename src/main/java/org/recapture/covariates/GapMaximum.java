package org.recapture.covariates;

import java.util.ArrayList;
import java.util.List;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.GapTable;
import org.recapture.design.Schema;
import org.recapture.formula.Coding;

/**
 * How the units with gaps are shared among their patterns at the maximum of a model's likelihood.
 *
 * @param counts of the gap table's cells
 * @param kernel as {@link PatternSolution#kernel}; NaN if the climb failed
 * @param hasRival whether another peak that was found is nearly as high
 */
public record GapMaximum(double[] counts, double kernel, boolean hasRival) {
    /** A peak that is lower by less than this is inside the usual limits. */
    private static final double RIVAL = 2;

    /** Separates another peak from another point of the same ridge. */
    private static final double SAME_HEIGHT = 1e-4;

    /** Climbs from the fit to equal shares. Where the gaps lose most of the information there can be several peaks, so it then climbs from other shares too. */
    public static GapMaximum of(Schema schema, CaptureData data) {
        GapClimb climb = new GapClimb(schema, data);
        requireEstimable(schema, climb.equallyShared, data);
        GapClimb.Peak first = climb.fromEqualShares();
        List<GapClimb.Peak> peaks = new ArrayList<>(List.of(first));
        if (first.losesMost()) {
            peaks.addAll(climb.fromOtherShares(first));
        }
        GapClimb.Peak top = first;
        for (GapClimb.Peak other : peaks) {
            top = other.height() > top.height() + SAME_HEIGHT ? other : top;
        }
        double height = top.height();
        return new GapMaximum(
                top.counts(),
                Double.isFinite(height)
                        ? height
                                - data.units().gapTable().orElseThrow().shares().logLikelihood()
                        : Double.NaN,
                peaks.stream()
                        .anyMatch(other -> other.height() < height - SAME_HEIGHT && other.height() > height - RIVAL));
    }

    private static void requireEstimable(Schema schema, PatternTable table, CaptureData data) {
        if (table.hasBehaviour() || table.variesByUnitAndOccasion()) {
            throw new InvalidInputException(Message.of(
                    (table.hasBehaviour()
                                    ? "Mb and Mtb are"
                                    : "A covariate that differs among both units and occasions is")
                            + " beyond the table in which gaps are estimated. Use another model, or fill the gaps yourself and use ",
                    Setting.IMPUTATIONS,
                    "."));
        }
        requireAllFitted(schema, data);
        GapTable gaps = data.units().gapTable().orElseThrow();
        table.codings()
                .map(Coding::variable)
                .distinct()
                .forEach(variable -> gaps.requireDetermines(variable.toString(), variable.evaluate(data.units()::get)));
    }

    /** Refuses a cap on the captures that leaves units out. */
    public static void requireAllFitted(Schema schema, CaptureData data) {
        if (data instanceof Frequencies counts && counts.mostCaptures() > schema.occasions()) {
            throw new InvalidInputException(Message.of(
                    "Gaps cannot be estimated for the units above ",
                    Setting.MAX_CAPTURES,
                    ". Leave that out, or fill the gaps yourself and use ",
                    Setting.IMPUTATIONS,
                    "."));
        }
    }
}
