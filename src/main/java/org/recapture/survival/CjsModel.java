package org.recapture.survival;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.OccasionCovariates;
import org.recapture.design.Formula;
import org.recapture.design.RateFormula;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Vectors;

/**
 * The Cormack-Jolly-Seber model, which follows each unit from its first capture. The logits of survival, for one unit of
 * time, and of capture are linear in a formula's columns. It allows groups, unequal intervals and losses. Immutable.
 *
 * <pre>{@code
 * CjsFit fit = CjsModel.of("~ sex + flood", "time").withOccasionCovariates(years).fit(data);
 * }</pre>
 *
 * <p>A formula can name {@code time}, {@code trend}, {@code group}, in survival {@code new}, and the covariates of the
 * units and of the occasions. The words {@code constant}, {@code time}, {@code group} and {@code group*time} serve too.
 *
 * @since 0.2.0
 */
public final class CjsModel {
    final String survival;
    final String capture;
    final OccasionCovariates byOccasion;
    final List<String> groupColumns;
    final Map<String, Double> held;
    final double chat;

    private CjsModel(
            String survival,
            String capture,
            OccasionCovariates byOccasion,
            List<String> groupColumns,
            Map<String, Double> held,
            double chat) {
        this.survival = survival.strip();
        this.capture = capture.strip();
        this.byOccasion = byOccasion;
        this.groupColumns = groupColumns;
        this.held = held;
        this.chat = chat;
        RateFormula.variables(survival);
        RateFormula.variables(capture);
    }

    /** From a formula or a word for each rate. */
    public static CjsModel of(String survival, String capture) {
        return new CjsModel(survival, capture, OccasionCovariates.none(), List.of(), Map.of(), 1);
    }

    /** The same options with other formulas. */
    public CjsModel withFormulas(String otherSurvival, String otherCapture) {
        return new CjsModel(otherSurvival, otherCapture, byOccasion, groupColumns, held, chat);
    }

    /**
     * Survival from a matrix of your own, with a name for each column. It has a row for each interval; or, if groups are
     * named, those of one group after another. No intercept is added.
     */
    public CjsModel withSurvivalMatrix(List<String> columns, double[][] rows, String... groups) {
        return withMatrix(columns, rows, groups, 0).withFormulas(sum(columns), capture);
    }

    /** The same for capture, with a row for each occasion from the second. */
    public CjsModel withCaptureMatrix(List<String> columns, double[][] rows, String... groups) {
        return withMatrix(columns, rows, groups, 1).withFormulas(survival, sum(columns));
    }

    private static String sum(List<String> columns) {
        return "~ 0"
                + columns.stream().map(column -> " + " + Formula.quoted(column)).collect(Collectors.joining());
    }

    private CjsModel withMatrix(List<String> columns, double[][] rows, String[] groups, int first) {
        int copies = Math.max(1, groups.length);
        int each = rows.length / copies;
        if (each * copies != rows.length || Arrays.stream(rows).anyMatch(row -> row.length != columns.size())) {
            throw new InvalidInputException("The matrix does not suit its " + Words.count(columns.size(), "column name")
                    + " and " + Words.count(copies, "group")
                    + ". Give every row a value for each name, and every group as many rows.");
        }
        OccasionCovariates values = byOccasion;
        for (int j = 0; j < columns.size(); j++) {
            int column = j;
            values = values.with(
                    Covariate.numeric(columns.get(j), Vectors.of(copies * (each + 1), i -> {
                        int row = i % (each + 1) - first;
                        return row < 0 || row == each ? Double.NaN : rows[i / (each + 1) * each + row][column];
                    })),
                    List.of(groups));
        }
        return new CjsModel(survival, capture, values, groupColumns, held, chat);
    }

    /** The occasion covariates that the formulas may name. Give them before any matrix. */
    public CjsModel withOccasionCovariates(OccasionCovariates values) {
        return new CjsModel(survival, capture, values, groupColumns, held, chat);
    }

    /** The columns that made the groups, so that formulas can name them as well as {@code group}. */
    public CjsModel withGroupColumns(String... names) {
        return new CjsModel(survival, capture, byOccasion, List.of(names), held, chat);
    }

    /** Gives the rates of a unit with this value of a numeric covariate. By default that is the mean over all units. */
    public CjsModel at(String covariate, double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("The covariate " + Words.quote(covariate) + " cannot be held at " + value
                    + ". Give a finite number.");
        }
        Map<String, Double> more = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        more.putAll(held);
        more.put(covariate, value);
        return new CjsModel(survival, capture, byOccasion, groupColumns, more, chat);
    }

    /** Allows for overdispersion: c-hat multiplies the covariance, and divides the log-likelihood in criteria, tests and profiles. */
    public CjsModel withChat(double overdispersion) {
        return new CjsModel(survival, capture, byOccasion, groupColumns, held, GoodnessOfFit.checkChat(overdispersion));
    }

    /** Fits histories of at least three occasions. */
    public CjsFit fit(CaptureData data) {
        return fit(Map.of("", data));
    }

    /** Fits named groups jointly. */
    public CjsFit fit(Map<String, ? extends CaptureData> groups) {
        return fitAll(List.of(this), groups).get(0);
    }

    /** Fits models that differ only in their formulas. Their rates are for the same strata, and none fits worse than one inside it. */
    @Internal
    public static List<CjsFit> fitAll(List<CjsModel> models, Map<String, ? extends CaptureData> groups) {
        return new CjsMaxima(models.get(0), groups).fit(models);
    }

    public String name() {
        return "survival " + survival + ", capture " + capture;
    }

    @Override
    public String toString() {
        return name();
    }
}
