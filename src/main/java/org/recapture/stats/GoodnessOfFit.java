package org.recapture.stats;

import java.math.BigInteger;
import java.util.OptionalDouble;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;

/**
 * How well a Poisson model fits. A summary table determines differences between models but not their absolute
 * deviance or criteria, which are then empty; they are empty too for a fit that failed.
 */
public final class GoodnessOfFit {
    private final double kernel;
    private final CountConstants constants;
    private final int parameters;
    private final BigInteger cells;
    private final double units;

    /** The n of AICc: the units, unless a model counts each of their captures. */
    private final double sampleSize;

    private final double chat;

    /** The cells and parameters that the deviance counts. With covariates they are those of a table of patterns by cells. */
    private final BigInteger tableCells;

    private final int intercepts;

    @Internal
    public GoodnessOfFit(
            double kernel, CountConstants constants, int parameters, BigInteger cells, double units, double chat) {
        this(kernel, constants, parameters, cells, units, units, chat, 1);
    }

    private GoodnessOfFit(
            double kernel,
            CountConstants constants,
            int parameters,
            BigInteger cells,
            double units,
            double sampleSize,
            double chat,
            int patterns) {
        tableCells = cells.multiply(BigInteger.valueOf(patterns));
        intercepts = patterns;
        this.chat = chat;
        this.kernel = kernel;
        this.constants = constants;
        this.parameters = parameters;
        this.cells = cells;
        this.units = units;
        this.sampleSize = sampleSize;
    }

    /** The log-likelihood without the terms that all models of the same cells share. */
    @Internal
    public double kernel() {
        return kernel;
    }

    /** The same fit, judged on the other's cells and units. */
    @Internal
    public GoodnessOfFit onCellsOf(GoodnessOfFit other) {
        return new GoodnessOfFit(kernel, other.constants, parameters, other.cells, other.units, chat);
    }

    /** The rank of the design, less the coefficients held at 0. */
    public int parameters() {
        return parameters;
    }

    /** The number of cells fitted, which passes the range of a long at 64 occasions. */
    public BigInteger cells() {
        return cells;
    }

    /** The degrees of freedom of the deviance; 0 for a model whose numeric covariates leave it none. */
    public BigInteger df() {
        return hasTable() ? tableCells.subtract(BigInteger.valueOf(parameters + intercepts - 1L)) : BigInteger.ZERO;
    }

    /** The same fit, with its deviance against a table of patterns by cells; with no patterns, it has none. */
    @Internal
    public GoodnessOfFit againstTable(int patterns, double saturatedKernel) {
        return new GoodnessOfFit(
                kernel,
                new CountConstants(constants.logLikelihood(), patterns == 0 ? Double.NaN : saturatedKernel),
                parameters,
                cells,
                units,
                sampleSize,
                chat,
                patterns);
    }

    /** The same fit, with another n for AICc alone. */
    @Internal
    public GoodnessOfFit withSampleSize(double size) {
        return new GoodnessOfFit(kernel, constants, parameters, cells, units, size, chat, intercepts);
    }

    @Internal
    public boolean hasTable() {
        return intercepts > 0;
    }

    BigInteger tableCells() {
        return tableCells;
    }

    /** {@code sum(y log mu - mu - log y!)} over the cells, for counts y and fitted means mu. C-hat does not change it. */
    public OptionalDouble logLikelihood() {
        return known(kernel + constants.logLikelihood());
    }

    /** Twice the log-likelihood by which the model falls short of one that fits every cell exactly. C-hat does not change it. */
    public OptionalDouble deviance() {
        return known(Math.max(0, 2 * (constants.saturatedKernel() - kernel)));
    }

    /** {@code -2 logLikelihood / chat + 2 parameters}. */
    public OptionalDouble aic() {
        return known(relativeAic() - 2 * constants.logLikelihood() / chat);
    }

    /**
     * {@code aic + 2 P (P + 1) / (n - P - 1)}, for P parameters and n units seen; empty unless {@code n > P + 1}.
     *
     * @since 0.2.0
     */
    public OptionalDouble aicc() {
        return known(relativeAicc() - 2 * constants.logLikelihood() / chat);
    }

    /**
     * The overdispersion that the fit was told to allow for, 1 by default.
     *
     * @since 0.2.0
     */
    public double chat() {
        return chat;
    }

    double units() {
        return units;
    }

    /** The likelihood-ratio statistic of a smaller model against this one. */
    @Internal
    public double gainOver(GoodnessOfFit smaller) {
        return 2 * (kernel - smaller.kernel) / chat;
    }

    @Internal
    public double relativeAicc() {
        return sampleSize > parameters + 1
                ? relativeAic() + 2.0 * parameters * (parameters + 1) / (sampleSize - parameters - 1)
                : Double.NaN;
    }

    @Internal
    public static double checkChat(double chat) {
        if (!(chat >= 1 && Double.isFinite(chat))) {
            throw new InvalidInputException(Message.of(
                    "The overdispersion c-hat is " + Words.number(chat) + ". Give ", Setting.CHAT, " at least 1."));
        }
        return chat;
    }

    /** {@code -2 logLikelihood / chat + parameters log n}, for n units seen. */
    public OptionalDouble bic() {
        return known(relativeBic() - 2 * constants.logLikelihood() / chat);
    }

    @Internal
    public double relativeAic() {
        return -2 * kernel / chat + 2.0 * parameters;
    }

    @Internal
    public double relativeBic() {
        return -2 * kernel / chat + parameters * Math.log(units);
    }

    /** The chi-square tail of the deviance. It is no test unless the fitted counts are large; a fit's {@code fitTest} is. */
    public OptionalDouble pValue() {
        return known(Distributions.chiSquareTail(deviance().orElse(Double.NaN), df().doubleValue()));
    }

    /** Whether there are fewer than five units to a cell. */
    public boolean isSparse() {
        return units < 5 * cells.doubleValue();
    }

    private static OptionalDouble known(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** The number of parameters, and the deviance and AIC where they exist. */
    @Override
    public String toString() {
        return Words.count(parameters, "parameter")
                + (deviance().isPresent()
                        ? ", deviance " + Words.fixed(deviance().getAsDouble(), 3) + " on " + df() + " df"
                        : "")
                + (aic().isPresent() ? ", AIC " + Words.fixed(aic().getAsDouble(), 3) : "");
    }
}
