package org.recapture.design;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Lazy;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.Summary;
import org.recapture.formula.Formula;
import org.recapture.poisson.Design;
import org.recapture.poisson.Irls;
import org.recapture.poisson.ListedDesign;
import org.recapture.poisson.Moments;
import org.recapture.poisson.Observations;
import org.recapture.stats.CountConstants;
import org.recapture.stats.Vectors;

/** Terms bound to a number of occasions: the rows of a model, and the design that holds them. */
@Internal
public final class Schema {
    @Internal
    public static final int MOST_OCCASIONS = 400;

    /** Rows times columns. */
    @Internal
    public static final int MOST_DENSE_ENTRIES = 6_000_000;

    /** The square of a larger value would overflow. */
    static final double LARGEST_VALUE = 1e140;

    private final int occasions;
    private final List<Term> terms;
    private final Exclusion exclusion;
    private final Summand[][] summands;

    /** The offset as a schema's only term, if there is one. */
    private final @Nullable Schema offset;

    private final Supplier<Design> design = new Lazy<>(this::compile);

    public Schema(int occasions, List<Term> terms, Exclusion exclusion) {
        this(occasions, terms, exclusion, null);
    }

    private Schema(int occasions, List<Term> terms, Exclusion exclusion, @Nullable Term offsetTerm) {
        Counts.requireOccasions(occasions, 1, MOST_OCCASIONS, "A log-linear model");
        if (terms.size() > Formula.MOST_TERMS) {
            throw Formula.tooManyTerms();
        }
        exclusion.check(occasions);
        this.occasions = occasions;
        this.terms = terms.stream()
                .map(term -> term.frozen(occasions, terms.size() + 1))
                .toList();
        this.exclusion = exclusion.frozen(occasions);
        offset = offsetTerm == null ? null : new Schema(occasions, List.of(offsetTerm), this.exclusion);
        summands = new Summand[terms.size()][];
        for (int j = 0; j < summands.length; j++) {
            summands[j] = this.terms.get(j).summands(occasions).toArray(new Summand[0]);
        }
    }

    public int occasions() {
        return occasions;
    }

    public List<Term> terms() {
        return terms;
    }

    public Exclusion exclusion() {
        return exclusion;
    }

    /** The number of columns, with the intercept. */
    public int columns() {
        return summands.length + 1;
    }

    public List<String> names() {
        return Stream.concat(Stream.of("intercept"), terms.stream().map(Term::name))
                .toList();
    }

    public Summand[] summands(int column) {
        return summands[column - 1];
    }

    public Schema withTerms(List<Term> others) {
        return new Schema(occasions, others, exclusion, offsetTerm().orElse(null));
    }

    public Schema withOffset(Term term) {
        return new Schema(occasions, terms, exclusion, term);
    }

    public Schema withAllCells() {
        return new Schema(occasions, terms, Exclusion.NONE, offsetTerm().orElse(null));
    }

    public Optional<Term> offsetTerm() {
        return Optional.ofNullable(offset).map(alone -> alone.terms.get(0));
    }

    /** The same terms, and the offset as one more. */
    public Schema withOffsetAsColumn() {
        return offset == null
                ? this
                : new Schema(
                        occasions,
                        Stream.concat(terms.stream(), offset.terms.stream()).toList(),
                        exclusion);
    }

    public double offset(History history) {
        return offset == null ? 0 : offset.row(history)[1];
    }

    public double logMean(History history, double[] coefficients) {
        return Vectors.dot(row(history), coefficients) + offset(history);
    }

    public Schema plus(List<Term> more) {
        return withTerms(Stream.concat(terms.stream(), more.stream()).toList());
    }

    public double[] row(History history) {
        if (history.occasions() != occasions) {
            throw new InvalidInputException("The history " + Words.quote(history.toString()) + " has "
                    + history.occasions() + " occasions. Give " + occasions + ".");
        }
        double[] row = new double[columns()];
        row[0] = 1;
        for (int j = 1; j < row.length; j++) {
            for (Summand summand : summands[j - 1]) {
                row[j] += summand.valueAt(history);
            }
            if (!(Math.abs(row[j]) < LARGEST_VALUE)) {
                throw new InvalidInputException(
                        "The term " + Words.quote(terms.get(j - 1).name()) + " is " + row[j] + " for the history "
                                + history + ". It must be finite, and below 1e140, for every history.");
            }
        }
        return row;
    }

    public Design design() {
        return design.get();
    }

    /** Whether a term depends on the unit, so that the model has no one design over the histories. */
    public boolean hasCovariates() {
        return Arrays.stream(summands).flatMap(Arrays::stream).anyMatch(Summand.Scaled.class::isInstance)
                || (offset != null && offset.hasCovariates());
    }

    static InvalidInputException needsUnits() {
        return new InvalidInputException(
                "A term with covariates has no one value for a history. Add it to a closed model, whose design has a row for each pattern.");
    }

    private Design compile() {
        if (hasCovariates()) {
            throw needsUnits();
        }
        return offset != null ? withOffsetAsColumn().design().withLastAsOffset() : isDense() ? dense() : trellis();
    }

    /** The design over the cells that these data have. */
    public Design design(CaptureData data) {
        return data instanceof Frequencies frequencies ? new CountCells(frequencies, this).design() : design();
    }

    /** From coefficients to the fitted number of units first caught on each occasion. */
    public UnaryOperator<double[]> firstCaptures() {
        if (withOffsetAsColumn().isDense()) {
            return coefficients -> {
                double[] fitted = new double[occasions];
                for (History history : History.all(occasions)) {
                    fitted[history.first() - 1] += Math.exp(logMean(history, coefficients));
                }
                return fitted;
            };
        }
        Design extended = plus(IntStream.range(0, occasions)
                        .mapToObj(j -> Term.firstAfter("", j))
                        .toList())
                .design();
        return coefficients -> {
            Moments moments = extended.firstMoments(Arrays.copyOf(coefficients, extended.columns()));
            double[] later =
                    Arrays.copyOfRange(moments.mean(), coefficients.length, coefficients.length + occasions + 1);
            return Vectors.of(occasions, j -> Math.exp(moments.logTotal()) * Math.max(0, later[j] - later[j + 1]));
        };
    }

    /** Whether a term is opaque, or a trellis would be nearly as wide as the list of histories. */
    boolean isDense() {
        int[] neededUntil = new int[occasions + 1];
        for (Summand[] term : summands) {
            for (Summand summand : term) {
                if (summand instanceof Summand.Opaque) {
                    return true;
                }
                if (summand instanceof Summand.Product product) {
                    product.extend(neededUntil);
                }
            }
        }
        int widest = 0;
        for (int now = 1; now < occasions && fitsDense(occasions, columns()); now++) {
            int remembered = 0;
            for (int past = 1; past <= now; past++) {
                remembered += neededUntil[past] > now ? 1 : 0;
            }
            widest = Math.max(widest, remembered);
        }
        return exclusion.test() != null || widest >= Math.max(2, occasions - 3);
    }

    /** Whether every term is a function of the number of captures alone. */
    public boolean needsOnlyCounts() {
        return Arrays.stream(withOffsetAsColumn().summands)
                .flatMap(Arrays::stream)
                .allMatch(this::countsAll);
    }

    /** The number of captures, in the form that is cheapest for these data. */
    public Term captureCount(CaptureData data) {
        return data instanceof Frequencies ? Term.ofCaptures("k", k -> k) : Term.captures("k", 1, occasions);
    }

    private boolean needsOnlyMargins() {
        boolean margins = exclusion.isEmpty();
        for (Summand[] term : summands) {
            for (Summand summand : term) {
                margins &= countsAll(summand)
                        || (summand instanceof Summand.Product product && product.occasions().length == 1);
            }
        }
        return margins;
    }

    boolean countsAll(Summand summand) {
        return (summand instanceof Summand.Scaled scaled ? scaled.summand() : summand) instanceof Summand.Count count
                && count.from() == 1
                && count.to() == occasions;
    }

    Design trellis() {
        return new TrellisCompiler(this).compile();
    }

    Design dense() {
        requireDense(occasions, columns());
        List<History> all = History.all(occasions);
        int[] kept = IntStream.range(0, all.size())
                .filter(i -> !exclusion.covers(all.get(i)))
                .toArray();
        return ListedDesign.ofRows(kept.length, columns(), i -> row(all.get(kept[i])));
    }

    public static boolean fitsDense(int occasions, int columns) {
        return occasions <= 20 && ((1L << occasions) - 1) * columns <= MOST_DENSE_ENTRIES;
    }

    public static void requireDense(int occasions, int columns) {
        if (!fitsDense(occasions, columns)) {
            throw new InvalidInputException(Message.of(
                    "This model must list all 2^" + occasions + " - 1 histories with " + columns
                            + " columns, and the limit is 20 occasions and " + MOST_DENSE_ENTRIES
                            + " entries. Use a named model or a formula, or merge occasions with ",
                    Setting.POOL,
                    "."));
        }
    }

    public Observations observations(CaptureData data) {
        Observations observed = withoutOffsets(data);
        if (data instanceof Frequencies frequencies) {
            return observed.withOffsets(
                    new CountCells(frequencies, this).constants(),
                    offsetTotal(data).orElse(0));
        }
        return offset == null
                ? observed
                : observed.withOffsets(offsetTotal(data).orElse(0));
    }

    /** {@code y'offset}. Where a summary table does not determine it, the estimates stand, but the likelihood is known only up to a constant. */
    public OptionalDouble offsetTotal(CaptureData data) {
        try {
            return OptionalDouble.of(
                    offset == null ? 0 : offset.withoutOffsets(data).total(1));
        } catch (InvalidInputException undetermined) {
            return OptionalDouble.empty();
        }
    }

    private Observations withoutOffsets(CaptureData data) {
        if (data instanceof Histories histories && needsOnlyMargins()) {
            return SummaryRows.observations(
                    this,
                    data.summary().captureFrequencies(),
                    data.summary().captures(),
                    histories.rows().size(),
                    i -> histories.rows().get(i).history(),
                    histories.constants());
        }
        if (data instanceof Histories histories) {
            List<Histories.Row> rows = exclusion.isEmpty()
                    ? histories.rows()
                    : histories.rows().stream()
                            .filter(row -> !exclusion.covers(row.history()))
                            .toList();
            double[] counts = Vectors.of(rows.size(), i -> rows.get(i).count());
            CountConstants constants = exclusion.isEmpty() ? histories.constants() : CountConstants.of(counts, i -> 0);
            return Observations.ofCells(columns(), counts, i -> row(rows.get(i).history()), constants);
        }
        if (data instanceof Frequencies frequencies) {
            return new CountCells(frequencies, this).observations();
        }
        Summary summary = data.summary();
        return needsOnlyMargins()
                ? SummaryRows.observations(this, summary.captureFrequencies(), summary.captures())
                : Observations.ofTotals(SummaryTotals.of(this, summary));
    }

    /** The engine with this schema's bounds. */
    public Irls engine(double chat) {
        return new Irls(bounds(), chat);
    }

    /** For each column, whether its coefficient must be 0 or more. */
    public boolean[] bounds() {
        boolean[] bounded = new boolean[columns()];
        for (int column = 1; column < bounded.length; column++) {
            bounded[column] = terms.get(column - 1).isNonNegative();
        }
        return bounded;
    }
}
