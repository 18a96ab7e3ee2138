package org.recapture.design;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.algebra.Gram;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.data.Patterns;
import org.recapture.data.Units;
import org.recapture.poisson.Design;
import org.recapture.poisson.PatternColumns;
import org.recapture.poisson.PatternDesign;
import org.recapture.poisson.PatternSums;
import org.recapture.stats.Sum;
import org.recapture.stats.Vectors;

/**
 * A model with covariates, bound to the patterns that some data have. An offset is its last column.
 *
 * <p>With behaviour, the basis terms come twice: for the occasions up to the first capture, and for those after it.
 */
@Internal
public final class PatternTable {
    public static final int MOST_COLUMNS = 400;

    /** Patterns times basis terms or covariate columns. */
    private static final int MOST_ENTRIES = 12_000_000;

    public final Units units;
    public final Patterns patterns;
    public final PatternColumns columns;

    /** The units in the likelihood: all but those above a cap on the captures. */
    public final double fitted;

    private final BasisTerms basis;
    private final Design cells;
    private final boolean countsOnly;
    private final Map<List<UnitFactor>, double[]> values = new HashMap<>();
    private final Map<History, double[]> rows = new ConcurrentHashMap<>();
    private final List<History> byCaptures;

    public PatternTable(Schema schema, CaptureData data) {
        this(schema, data, schema.occasions());
    }

    /** The patterns of the units with at most some number of captures. */
    public PatternTable(Schema schema, CaptureData data, int mostCaptures) {
        Schema whole = schema.withOffsetAsColumn();
        if (whole.columns() > MOST_COLUMNS + 1) {
            throw new InvalidInputException(
                    "The model has " + (whole.columns() - 1) + " columns, and the limit with covariates is "
                            + MOST_COLUMNS + ". Merge some levels, or use fewer interactions.");
        }
        countsOnly = data instanceof Frequencies;
        byCaptures = IntStream.rangeClosed(0, countsOnly ? schema.occasions() : 0)
                .mapToObj(k -> History.of(schema.occasions(), j -> j <= k))
                .toList();
        units = Units.of(data);
        basis = new BasisTerms(whole, countsOnly);
        if (hasBehaviour() && basis.ofOccasion == null) {
            throw new InvalidInputException(
                    "A model of behaviour with covariates takes only terms of single occasions. Leave out the products of occasions.");
        }
        cells = basis.schema.design(data);
        List<Covariate> named = shares().flatMap(share -> share.factors().stream())
                .map(UnitFactor::covariate)
                .distinct()
                .map(units::get)
                .distinct()
                .toList();
        patterns = Patterns.of(
                named, units.rows().size(), row -> units.rows().get(row).captures() <= mostCaptures);
        double[] counts = new double[patterns.size()];
        forEachRow((row, pattern) -> counts[pattern] += row.count());
        fitted = Vectors.sum(counts);
        if (fitted == 0) {
            throw new InvalidInputException("No unit is left to fit. At least one count must be positive.");
        }
        if (patterns.size()
                        * Math.max(
                                hasBehaviour() ? 2L * basis.shares.size() : 0,
                                shares().map(BasisTerms.Share::factors)
                                        .distinct()
                                        .count())
                > MOST_ENTRIES) {
            throw new InvalidInputException("The model has " + patterns.size()
                    + " patterns of covariates, and with its columns that passes the limit of " + MOST_ENTRIES
                    + " entries. Round the numeric covariates, or merge some levels.");
        }
        columns = new PatternColumns(
                whole.columns(), 1 + basis.shares.size() * (hasBehaviour() ? 2 : 1), entries(), counts);
    }

    private Stream<BasisTerms.Share> shares() {
        return Stream.concat(basis.shares.stream().flatMap(List::stream), basis.behaviour.stream());
    }

    private List<PatternColumns.Entry> entries() {
        List<PatternColumns.Entry> entries = new ArrayList<>();
        int count = basis.shares.size();
        for (int q = 1; q <= (hasBehaviour() ? 2 * count : count); q++) {
            for (BasisTerms.Share share : q <= count
                    ? basis.shares.get(q - 1)
                    : Stream.concat(basis.shares.get(q - 1 - count).stream(), basis.behaviour.stream())
                            .toList()) {
                entries.add(new PatternColumns.Entry(
                        q,
                        share.column(),
                        share.weight(),
                        values.computeIfAbsent(
                                share.factors(), factors -> UnitFactor.product(factors, units, patterns))));
            }
        }
        return entries;
    }

    public boolean hasBehaviour() {
        return !basis.behaviour.isEmpty();
    }

    /** Whether a column has values other than 0 and 1. */
    public boolean isNumeric(int column) {
        return shares().anyMatch(share -> share.column() == column
                && (share.weight() != 1
                        || share.factors().stream().anyMatch(factor -> factor.kind() != UnitFactor.Kind.LEVEL)));
    }

    /** Whether the patterns make a table that a deviance can be measured against. */
    public boolean isTable() {
        Map<Integer, Set<List<UnitFactor>>> byColumn = shares().collect(Collectors.groupingBy(
                BasisTerms.Share::column, Collectors.mapping(BasisTerms.Share::factors, Collectors.toSet())));
        return byColumn.values().stream()
                        .allMatch(factors -> factors.size() == 1
                                || factors.stream()
                                        .allMatch(own -> Arrays.stream(values.get(own))
                                                        .distinct()
                                                        .count()
                                                == 1))
                && shares().flatMap(share -> share.factors().stream())
                        .filter(factor -> factor.kind() != UnitFactor.Kind.LEVEL)
                        .map(UnitFactor::covariate)
                        .distinct()
                        .map(units::get)
                        .allMatch(covariate -> Arrays.stream(patterns.examples())
                                        .mapToDouble(covariate::value)
                                        .filter(value -> !Double.isNaN(value))
                                        .distinct()
                                        .limit(3)
                                        .count()
                                <= 2);
    }

    /** Visits the rows of units that are in the likelihood, with their patterns. */
    public void forEachRow(ObjIntConsumer<Units.Row> action) {
        for (int row = 0; row < units.rows().size(); row++) {
            if (patterns.ofRow()[row] >= 0) {
                action.accept(units.rows().get(row), patterns.ofRow()[row]);
            }
        }
    }

    /** A row's history; for counts only, one with its number of captures. */
    public History cell(Units.Row row) {
        return countsOnly ? byCaptures.get(row.captures()) : Objects.requireNonNull(row.history());
    }

    /** A history's basis terms. The caller must not change them. */
    public double[] basisRow(History history) {
        double[] known = rows.get(history);
        if (known != null) {
            return known;
        }
        double[] row = basis.ofOccasion == null ? basis.schema.row(history) : tally(history, basis.ofOccasion);
        if ((long) rows.size() * row.length < MOST_ENTRIES / 10) {
            rows.put(history, row);
        }
        return row;
    }

    private double[] tally(History history, int[] ofOccasion) {
        double[] row = new double[columns.bases];
        int first = history.first();
        for (int j = Math.max(1, first); j <= ofOccasion.length; j++) {
            row[ofOccasion[j - 1] + (hasBehaviour() && j > first ? basis.shares.size() : 0)] +=
                    history.caught(j) ? 1 : 0;
        }
        return row;
    }

    /** With behaviour, the trials that a first capture moves from each basis term to its twin. */
    public double[] movedTrials(int first) {
        int[] ofOccasion = Objects.requireNonNull(basis.ofOccasion);
        double[] trials = new double[columns.bases];
        for (int j = first; j < ofOccasion.length; j++) {
            trials[ofOccasion[j]]--;
            trials[ofOccasion[j] + basis.shares.size()]++;
        }
        return trials;
    }

    private int @Nullable [] occasionCounts() {
        if (basis.ofOccasion == null) {
            return null;
        }
        int[] counts = new int[columns.bases];
        Arrays.stream(basis.ofOccasion).forEach(q -> counts[q]++);
        return counts;
    }

    public PatternSums sums() {
        return new PatternSums(columns, cells, occasionCounts());
    }

    public PatternDesign design() {
        return new PatternDesign(
                columns,
                cells,
                occasionCounts(),
                Arrays.stream(patterns.examples())
                        .mapToObj(row -> basisRow(cell(units.rows().get(row))))
                        .toArray(double[][]::new));
    }

    /** The cells of one pattern. */
    public BigInteger cells() {
        return cells.cells();
    }

    /**
     * The columns' products, averaged over the units, in which behaviour is one more independent function. With the empty
     * history a dependent column changes nothing at all; without it, nothing that was seen.
     */
    public Gram gram(boolean withEmpty) {
        DMatrixRMaj ofBasis = basis.products(cells, withEmpty);
        Map<List<double[]>, Double> means = new HashMap<>();
        List<List<BasisTerms.Share>> shares =
                Stream.concat(basis.shares.stream(), Stream.of(basis.behaviour)).toList();
        DMatrixRMaj products = new DMatrixRMaj(columns.columns, columns.columns);
        for (int q = 1; q <= shares.size(); q++) {
            for (int r = 1; r <= shares.size(); r++) {
                double product = Math.max(q, r) < shares.size() ? ofBasis.get(q, r) : q == r ? 1 : 0;
                for (BasisTerms.Share one : product == 0 ? List.<BasisTerms.Share>of() : shares.get(q - 1)) {
                    for (BasisTerms.Share other : shares.get(r - 1)) {
                        products.add(
                                one.column(),
                                other.column(),
                                product
                                        * one.weight()
                                        * other.weight()
                                        * means.computeIfAbsent(
                                                List.of(values.get(one.factors()), values.get(other.factors())),
                                                this::meanProduct));
                    }
                }
            }
        }
        return new Gram(products);
    }

    private double meanProduct(List<double[]> pair) {
        double[] one = pair.get(0);
        double[] other = pair.get(1);
        Sum sum = new Sum();
        for (int s = 0; s < one.length; s++) {
            sum.add(columns.units[s] * one[s] * other[s]);
        }
        return sum.value() / fitted;
    }

    /** The number of basis terms. */
    public int width() {
        return basis.shares.size();
    }
}
