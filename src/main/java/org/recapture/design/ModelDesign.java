package org.recapture.design;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.stats.Coefficient;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Vectors;

/**
 * A log-linear model as a value: named columns over the capture histories, and the estimator that turns their
 * coefficients into population values. Immutable: each edit returns a copy.
 *
 * <pre>{@code
 * ModelDesign<ClosedFit> mt = ClosedModel.mt().design(data);
 * ClosedFit tied = mt.tie("early", "c1", "c2").fit(data);
 * }</pre>
 *
 * <p>Most closed models take any edit, because their unseen count is the fitted count of the empty history. Mb, Mbh
 * and the open models read their values from their own coefficients. They take any edit that only restricts those: a
 * tie, a dropped column, a covariate, or a term or offset that their columns span. After another edit the fit has its
 * coefficients, criteria and tests, but is unestimable, and a warning says why.
 *
 * @param <F> the kind of fit
 * @since 0.2.0
 */
public final class ModelDesign<F extends ModelFit> implements Reportable {
    /** Fits a design, and derives the population values. */
    @Internal
    public interface Estimator<F extends ModelFit> {
        F fit(ModelDesign<F> design, CaptureData data);

        /** What a closed model made from the design's matrix alone would lack; empty if nothing. */
        Optional<String> lostWithMatrix();

        /** Where the columns are not what the model's formula seems to say. */
        default List<String> formulaWarnings() {
            return List.of();
        }
    }

    private final ModelName name;
    private final DesignEdits edits;
    private final Estimator<F> estimator;
    private final double chat;

    /** The data that the design was made from. Their covariates give its rows. */
    private final CaptureData madeFrom;

    private ModelDesign(ModelName name, DesignEdits edits, Estimator<F> estimator, double chat, CaptureData madeFrom) {
        this.name = name;
        this.edits = edits;
        this.estimator = estimator;
        this.chat = chat;
        this.madeFrom = madeFrom;
    }

    @Internal
    public static <F extends ModelFit> ModelDesign<F> of(
            ModelName name, Schema schema, CaptureData data, double chat, Estimator<F> estimator) {
        return new ModelDesign<>(name, DesignEdits.of(schema), estimator, chat, data);
    }

    /** The model's name, followed by the edits. */
    public String name() {
        return name.toString();
    }

    /** The columns' names, {@code intercept} first. */
    public List<String> names() {
        return schema().names();
    }

    /** The columns after the intercept. */
    public List<Term> terms() {
        return schema().terms();
    }

    /**
     * The history of each row: those of {@link History#all} that the model does not exclude. For counts only, one
     * history stands for each number of captures from 1 up. With covariates they come once for each of the {@link #patterns}.
     *
     * @throws InvalidInputException if there are too many to list
     */
    public List<History> rows() {
        return listed().histories();
    }

    /**
     * The covariates of each row, as in {@code sex = F and age = 2}, for the combinations in the data that the design was
     * made from. A fit gives each combination its own intercept. Empty if the model names no covariate of the units.
     */
    public List<String> patterns() {
        return listed().patterns();
    }

    /**
     * A new matrix with the {@link #rows} and the {@link #names}' columns. A fit does not need it, so a long study can
     * be edited and fitted though its matrix could never be held.
     *
     * @throws InvalidInputException past 20 occasions or 6,000,000 entries, and for Mb or Mtb with covariates, which are not log-linear
     */
    public DMatrixRMaj matrix() {
        return listed().matrix();
    }

    /** What is added to each row's log mean. For counts only, that includes the log of the histories that the row stands for. */
    public double[] offsets() {
        return listed().offsets();
    }

    /** Why {@link #matrix} would refuse, if it would. */
    @Internal
    public Optional<String> obstacleToMatrix() {
        return listed().obstacle();
    }

    private DesignRows listed() {
        return new DesignRows(schema(), madeFrom instanceof Frequencies counts ? counts : null, madeFrom.units());
    }

    /** This design with more columns. */
    public ModelDesign<F> plus(Term... terms) {
        Require.noNulls(terms, "terms");
        return edited(
                edits.plus(List.of(terms)),
                Arrays.stream(terms).map(term -> " + " + term.name()).collect(Collectors.joining()));
    }

    /** This design without some columns, whose coefficients are then 0. */
    public ModelDesign<F> without(String... columns) {
        Require.noNulls(columns, "columns");
        return edited(
                edits.replacing(find(List.of(columns)), List.of()),
                Arrays.stream(columns).map(column -> " - " + column).collect(Collectors.joining()));
    }

    /** Gives some columns one coefficient, by putting their sum in their place. It is bounded if any of them was. */
    public ModelDesign<F> tie(String sum, String... columns) {
        Require.nonNull(sum, "sum");
        Require.noNulls(columns, "columns");
        int[] tied = atLeastTwo(find(List.of(columns)));
        boolean bounded =
                Arrays.stream(tied).anyMatch(column -> terms().get(column - 1).isNonNegative());
        return edited(
                edits.replacing(tied, List.of(new DesignEdits.Sum(sum, Vectors.of(tied.length, i -> 1), bounded))),
                " with " + sum + "(" + Words.list(List.of(columns)) + ")");
    }

    /**
     * Makes the occasions' own coefficients linear in a covariate, such as effort. An occasion with no column of its
     * own, like an open model's first and last, does not use its value.
     *
     * @param byOccasion one value for each occasion
     * @see #linearIn(String, List, double...)
     */
    public ModelDesign<F> linearIn(String covariate, double... byOccasion) {
        Require.nonNull(covariate, "covariate");
        Require.nonNull(byOccasion, "byOccasion");
        if (byOccasion.length != schema().occasions()) {
            throw new InvalidInputException(
                    "The covariate " + Words.quote(covariate) + " has " + Words.count(byOccasion.length, "value")
                            + ". Give one for each of the " + schema().occasions() + " occasions.");
        }
        int[] columns = IntStream.range(1, schema().columns())
                .filter(column -> TermShapes.mainEffect(schema(), column) > 0)
                .toArray();
        if (columns.length < 2) {
            throw new InvalidInputException(name + " has no column for each occasion to make linear in "
                    + Words.quote(covariate) + ". Start from a model in which capture varies by occasion, such as Mt.");
        }
        return linear(
                covariate,
                columns,
                Vectors.of(columns.length, i -> byOccasion[TermShapes.mainEffect(schema(), columns[i]) - 1]));
    }

    /**
     * Makes some columns' coefficients {@code level + slope * value}. Two unbounded columns take their place: the
     * covariate's name with {@code .level} after it, and the name alone for the slope.
     *
     * @param values one for each column
     */
    public ModelDesign<F> linearIn(String covariate, List<String> columns, double... values) {
        Require.nonNull(covariate, "covariate");
        Require.noNulls(columns, "columns");
        Require.nonNull(values, "values");
        if (values.length != columns.size()) {
            throw new InvalidInputException(
                    "The covariate " + Words.quote(covariate) + " has " + Words.count(values.length, "value")
                            + ". Give one for each of the " + columns.size() + " columns.");
        }
        return linear(covariate, atLeastTwo(find(columns)), values.clone());
    }

    private ModelDesign<F> linear(String covariate, int[] columns, double[] values) {
        return edited(
                edits.replacing(
                        columns,
                        List.of(
                                new DesignEdits.Sum(covariate + ".level", Vectors.of(columns.length, i -> 1), false),
                                new DesignEdits.Sum(covariate, values, false))),
                " linear in " + covariate);
    }

    /** Adds a term to every log mean, with its coefficient fixed at 1. */
    public ModelDesign<F> withOffset(Term offset) {
        Require.nonNull(offset, "offset");
        return edited(edits.withOffset(offset), " + offset(" + offset.name() + ")");
    }

    /** The same design under a name of your own. */
    public ModelDesign<F> named(String other) {
        Require.nonNull(other, "other");
        return new ModelDesign<>(ModelName.of(other), edits, estimator, chat, madeFrom);
    }

    /**
     * Fits the design to any data with the same occasions, and no level of a covariate that its own data lacked. A level that the model names, as in {@code I(sex == "F")}, must be there.
     *
     * @throws InvalidInputException if the data have other occasions or levels, or are of a shape that does not determine a column
     */
    public F fit(CaptureData data) {
        Require.nonNull(data, "data");
        if (isCountsOnly()) {
            return estimator.fit(this, data.frequencies());
        }
        requireSameOccasions(data);
        return estimator.fit(this, data);
    }

    private void requireSameOccasions(CaptureData data) {
        if (data instanceof Frequencies || data.occasions() != schema().occasions()) {
            throw new InvalidInputException("The design " + name + " is for histories of " + schema().occasions()
                    + " occasions, and the data are "
                    + (data instanceof Frequencies ? "counts only" : "of " + data.occasions())
                    + ". Make the design from these data.");
        }
        // Occasions that are only numbered can be any.
        List<String> own = madeFrom.occasionNames();
        List<String> others = data.occasionNames();
        if (!own.equals(others) && !isNumbered(own) && !isNumbered(others)) {
            throw new InvalidInputException("The design " + name + " is for the occasions " + Words.list(own)
                    + ", and the data have " + Words.list(others) + ". Make the design from these data.");
        }
    }

    private static boolean isNumbered(List<String> occasionNames) {
        return occasionNames.equals(Histories.numberedNames(occasionNames.size()));
    }

    private int[] find(List<String> columns) {
        List<String> names = names();
        int[] found = columns.stream()
                .mapToInt(column -> Coefficient.indexOf(column, names))
                .toArray();
        if (Arrays.stream(found).filter(column -> column > 0).distinct().count() < found.length) {
            throw new InvalidInputException("The columns " + Words.list(columns)
                    + " repeat one, or include the intercept, which every model keeps. Name other columns, each once.");
        }
        return found;
    }

    private static int[] atLeastTwo(int[] columns) {
        if (columns.length < 2) {
            throw new InvalidInputException("The edit names " + Words.count(columns.length, "column")
                    + ". Give the new column's name, and then at least two old ones.");
        }
        return columns;
    }

    private ModelDesign<F> edited(DesignEdits other, String edit) {
        List<String> before = names();
        List<String> after = other.current().names();
        Set<String> seen = new HashSet<>();
        for (String column : after) {
            if (!seen.add(column) && Collections.frequency(after, column) > Collections.frequency(before, column)) {
                throw new InvalidInputException("The design already has a column " + Words.quote(column)
                        + ". Choose another name, or take that column out first.");
            }
        }
        if (isCountsOnly() && !other.current().needsOnlyCounts()) {
            throw new InvalidInputException(
                    "The design " + name
                            + " is for counts only, which do not say on which occasions units were caught. Use Term.ofCaptures.");
        }
        return new ModelDesign<>(new ModelName(name.stem() + edit, name.variants()), other, estimator, chat, madeFrom);
    }

    @Internal
    public Schema schema() {
        return edits.current();
    }

    @Internal
    public DesignEdits edits() {
        return edits;
    }

    @Internal
    public String stem() {
        return name.stem();
    }

    @Internal
    public double chat() {
        return chat;
    }

    @Internal
    public boolean isCountsOnly() {
        return madeFrom instanceof Frequencies;
    }

    @Internal
    public Optional<String> lostWithMatrix() {
        return estimator.lostWithMatrix();
    }

    @Internal
    public List<String> formulaWarnings() {
        return estimator.formulaWarnings();
    }

    /** A value that is equal for two designs' fits exactly when their likelihoods can be compared. */
    @Internal
    public Object cellsOf(CaptureData data, GoodnessOfFit fit) {
        return List.of(
                data,
                fit.cells(),
                schema().exclusion(),
                schema().offsetTotal(data).isPresent() ? "" : schema().offsetTerm());
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
