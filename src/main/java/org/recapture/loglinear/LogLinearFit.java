package org.recapture.loglinear;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Words;
import org.recapture.columns.Centring;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.design.CountCells;
import org.recapture.design.DesignEdits;
import org.recapture.design.Exclusion;
import org.recapture.design.Schema;
import org.recapture.design.Summand;
import org.recapture.poisson.GlmSolution;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Interval;
import org.recapture.stats.Real;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/**
 * A schema fitted to data.
 *
 * @param schema the columns that the engine fitted, which are the user's own unless they had to be centred
 * @param centring how they were; empty if they were not
 */
public record LogLinearFit(Schema schema, GlmSolution glm, CaptureData data, Optional<Centring> centring) {

    /** Up to here residuals list every history; beyond, only the observed ones. */
    private static final int MOST_LISTED_OCCASIONS = 12;

    /** The square of a column's mean over the spread that the others leave it, past which the fit loses too many digits. */
    private static final double MOST_INFLATION = 1e7;

    public static LogLinearFit of(Schema schema, CaptureData data, double chat) {
        return of(schema, data, chat, Starts.of(schema, data));
    }

    private static LogLinearFit of(Schema schema, CaptureData data, double chat, double[] start) {
        GlmSolution glm = solve(schema, data, chat, start);
        Optional<CentredSchema> centred =
                mayNeedCentring(glm, schema) ? CentredSchema.of(schema, data) : Optional.empty();
        if (centred.isEmpty()) {
            return new LogLinearFit(schema, glm, data, Optional.empty());
        }
        Schema columns = centred.get().schema();
        return new LogLinearFit(
                columns,
                solve(columns, data, chat, Starts.plain(columns, data)),
                data,
                Optional.of(centred.get().centring()));
    }

    /** Few designs need centring, and it costs as much as a fit. One that does fails, seems to lose a column, or has a huge variance for one. */
    private static boolean mayNeedCentring(GlmSolution glm, Schema schema) {
        if (glm.status() == Status.FAILED || glm.rank() < schema.columns()) {
            return true;
        }
        double scale = glm.observedTotal(0) * glm.goodnessOfFit().chat();
        return IntStream.range(1, schema.columns())
                .anyMatch(j -> glm.variance(j) * Math.pow(glm.observedTotal(j), 2) / scale > MOST_INFLATION);
    }

    private static GlmSolution solve(Schema schema, CaptureData data, double chat, double[] start) {
        return schema.engine(chat).solve(schema.design(data), schema.observations(data), start);
    }

    /** One of the user's coefficients, as weights on the fitted ones. */
    private double[] weights(int column) {
        return centring.isPresent() ? centring.get().coefficient(column) : Vectors.unit(schema.columns(), column);
    }

    /** The covariance of the user's coefficients. */
    public DMatrixRMaj covariance() {
        return centring.isPresent() ? centring.get().covariance(glm.covariance()) : glm.covariance();
    }

    /** The way from the fitted coefficients to those of the model that the design was edited from. */
    public DesignEdits.OwnCoefficients ownCoefficients(DesignEdits edits) {
        DesignEdits.OwnCoefficients own = edits.ownCoefficients(data);
        if (centring.isEmpty()) {
            return own;
        }
        UnaryOperator<Real[]> toOriginal = fitted ->
                own.toOriginal().apply(Real.array(fitted.length, column -> Real.dot(weights(column), fitted)));
        return new DesignEdits.OwnCoefficients(toOriginal, own.outsiders());
    }

    /** The fit of another schema to the same data. It starts from these coefficients, for the terms that keep their names and order. */
    public LogLinearFit refit(Schema other) {
        double chat = glm.goodnessOfFit().chat();
        if (glm.status() != Status.OK) {
            return of(other, data, chat);
        }
        double[] previous = glm.finitePart();
        List<String> names = schema.names();
        List<String> others = other.names();
        double[] start = new double[others.size()];
        for (int from = 0, to = 0; from < previous.length && to < start.length; from++) {
            if (names.get(from).equals(others.get(to))) {
                start[to++] = previous[from];
            }
        }
        return of(other, data, chat, start);
    }

    public Interval profileInterval(String name, double level) {
        int column = Coefficient.indexOf(name, schema.names());
        double[] row = weights(column);
        return glm.profiles().of(glm.coefficient(name, column, row), column, row, level);
    }

    public List<Coefficient> coefficients() {
        return glm.coefficients(schema.names(), 0, this::weights);
    }

    /** The fitted count, or NaN for an excluded history that the fit leaves open. */
    public double fitted(History history) {
        return Math.exp(glm.linearPredictor(schema.row(history)) + schema.offset(history));
    }

    public List<Residual> residuals() {
        // A kept cell's mean is finite or 0, so one point near the limit serves for all of them.
        double[] coefficients = glm.representative();
        ToDoubleFunction<History> fitted = history -> glm.mean(schema.logMean(history, coefficients));
        return data instanceof Frequencies frequencies
                ? new CountCells(frequencies, schema).residuals(fitted)
                : residuals(data, schema.exclusion(), fitted);
    }

    /** The residuals of any model of histories; none if the data are not histories. */
    public static List<Residual> residuals(CaptureData data, Exclusion exclusion, ToDoubleFunction<History> fitted) {
        if (!(data instanceof Histories histories)) {
            return List.of();
        }
        Stream<History> cells = data.occasions() <= MOST_LISTED_OCCASIONS
                ? History.all(data.occasions()).stream()
                : histories.rows().stream().map(Histories.Row::history);
        return cells.filter(history -> !exclusion.covers(history))
                .map(history -> new Residual(
                        history.toString(),
                        history.captures(),
                        histories.count(history),
                        fitted.applyAsDouble(history)))
                .toList();
    }

    /** The fitted number of units first caught on each occasion. */
    public double[] fittedFirstCaptures() {
        return schema.firstCaptures().apply(glm.representative());
    }

    /** Why some coefficients have no finite value, as a clause. */
    public String cause() {
        boolean[] fixed = glm.fixedColumns();
        IntPredicate noUnit = j -> glm.observedTotal(j) == 0
                && schema.summands(j).length == 1
                && schema.summands(j)[0] instanceof Summand.Product;
        List<String> unobserved = names(j -> !fixed[j] && noUnit.test(j));
        List<String> others = names(j -> !fixed[j] && !noUnit.test(j));
        StringJoiner cause = new StringJoiner("; ").setEmptyValue("some histories were never seen");
        if (!unobserved.isEmpty()) {
            cause.add("no unit was caught in " + Words.list(unobserved));
        }
        if (!others.isEmpty()) {
            cause.add("empty cells leave " + Words.list(others) + " with no finite value");
        }
        return cause.toString();
    }

    /** The names of the terms whose columns pass a test. */
    public List<String> names(IntPredicate column) {
        return IntStream.range(1, schema.columns())
                .filter(column)
                .mapToObj(j -> schema.terms().get(j - 1).name())
                .toList();
    }
}
