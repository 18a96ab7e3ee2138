package org.recapture.open;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.design.Schema;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Distributions;
import org.recapture.stats.FitTest;
import org.recapture.stats.Vectors;

/**
 * The tests of fit of the Cormack-Jolly-Seber model with survival and capture by time and group (Burnham et al. 1987;
 * Pradel 1993). They find transients and trap dependence, and measure overdispersion.
 *
 * @since 0.2.0
 */
public final class ComponentTests implements Reportable {
    private static final List<String> NAMES = List.of("3.SR", "3.SM", "2.CT", "2.CL");

    /** The name of the {@link FitTest} that these tests give. */
    @Internal
    public static final String FIT_TEST = "gof";

    /** For each test, its tables by occasion from the second, of one group after another. */
    private final List<List<TwoRowTable>> tables;

    private final Map<String, ComponentTests> groups;
    private final int occasions;

    /** How a component was tested: not at all if it has an empty row or column, and by Fisher's test if it is thin. */
    public enum Method {
        NONE,
        FISHER,
        PEARSON
    }

    /**
     * One occasion of one group.
     *
     * @param z the signed root of the statistic, in 3.SR and 2.CT
     */
    public record Component(int occasion, ChiSquareTest test, Method method, OptionalDouble z) {}

    /** One of 3.SR, 3.SM, 2.CT and 2.CL, as the sum of its components. */
    public record Test(String name, ChiSquareTest total, List<Component> components) {}

    /**
     * A test for a departure in one direction.
     *
     * @param ucareZ the figure that U-CARE prints, which has less power in sparse data
     */
    public record Signed(double z, double pValue, double ucareZ) {}

    /**
     * The sum of some tests. With no df, both measures of overdispersion are NaN.
     *
     * @param chat the statistic over its df, which is too low in sparse data
     * @param pearsonChat a measure whose mean is 1 under the model even then, but which is noisier
     */
    public record Total(ChiSquareTest test, double chat, double pearsonChat) {}

    private ComponentTests(List<List<TwoRowTable>> tables, Map<String, ComponentTests> groups, int occasions) {
        this.tables = tables;
        this.groups = groups;
        this.occasions = occasions;
    }

    /** Tests histories of at least three occasions. */
    public static ComponentTests of(CaptureData data) {
        Histories histories = data.histories();
        int occasions = histories.occasions();
        Counts.requireOccasions(occasions, 3, Schema.MOST_OCCASIONS, "A test of fit of an open model");
        // By occasion and by the next capture, which is 0 for none.
        double[][] old = new double[occasions + 1][occasions + 1];
        double[][] fresh = new double[occasions + 1][occasions + 1];
        double[][] missed = new double[occasions + 1][occasions + 1];
        for (Histories.Row row : histories.rows()) {
            int next = 0;
            for (int i = row.history().last(); i >= row.history().first(); i--) {
                boolean caught = row.history().caught(i);
                (!caught ? missed : i == row.history().first() ? fresh : old)[i][next] +=
                        row.count() - (next == 0 ? row.lost() : 0);
                next = caught ? i : next;
            }
        }
        IntFunction<double[]> released = i -> Vectors.plus(old[i], 1, fresh[i]);
        return new ComponentTests(
                List.of(
                        upTo(
                                occasions - 1,
                                i -> new TwoRowTable(
                                        new double[] {Vectors.sum(from(old[i], 1)), old[i][0]},
                                        new double[] {Vectors.sum(from(fresh[i], 1)), fresh[i][0]})),
                        upTo(occasions - 2, i -> new TwoRowTable(from(old[i], i + 1), from(fresh[i], i + 1))),
                        upTo(
                                occasions - 2,
                                i -> new TwoRowTable(nextOrLater(missed[i], i), nextOrLater(released.apply(i), i))),
                        upTo(
                                occasions - 3,
                                i -> new TwoRowTable(from(missed[i], i + 2), from(released.apply(i), i + 2)))),
                Map.of(),
                occasions);
    }

    /** Tests each group, and adds the results up. */
    public static ComponentTests of(Map<String, ? extends CaptureData> groups) {
        if (groups.isEmpty()) {
            throw new InvalidInputException("There are no groups. Give at least one.");
        }
        Map<String, ComponentTests> each = new LinkedHashMap<>();
        groups.forEach((name, data) -> each.put(name, of(data)));
        return new ComponentTests(
                IntStream.range(0, NAMES.size())
                        .mapToObj(test -> each.values().stream()
                                .flatMap(group -> group.tables.get(test).stream())
                                .toList())
                        .toList(),
                Collections.unmodifiableMap(each),
                0);
    }

    private static List<TwoRowTable> upTo(int last, IntFunction<TwoRowTable> table) {
        return IntStream.rangeClosed(2, last)
                .mapToObj(table)
                .map(TwoRowTable::merged)
                .toList();
    }

    private static double[] from(double[] byNext, int occasion) {
        return Arrays.copyOfRange(byNext, occasion, byNext.length);
    }

    private static double[] nextOrLater(double[] byNext, int occasion) {
        return new double[] {byNext[occasion + 1], Vectors.sum(from(byNext, occasion + 2))};
    }

    /** Each group's own tests; none if the data had no groups. */
    public Map<String, ComponentTests> groups() {
        return groups;
    }

    /** The four tests. Over groups, their components are in {@link #groups}. */
    public List<Test> tests() {
        return IntStream.range(0, NAMES.size())
                .mapToObj(test -> new Test(
                        NAMES.get(test),
                        total(tables.get(test)).test,
                        IntStream.range(0, occasions == 0 ? 0 : tables.get(test).size())
                                .mapToObj(i -> {
                                    TwoRowTable table = tables.get(test).get(i);
                                    return new Component(
                                            i + 2,
                                            new ChiSquareTest(table.statistic(), table.df()),
                                            table.method(),
                                            test % 2 == 0 && table.isTested()
                                                    ? OptionalDouble.of(table.z())
                                                    : OptionalDouble.empty());
                                })
                                .toList()))
                .toList();
    }

    /** From 3.SR. Transients make z positive, so the p-value is its upper tail. */
    public Optional<Signed> transience() {
        return signed(tables.get(0), Distributions::normalTail);
    }

    /** From 2.CT, two-sided. A negative z is trap-happy, and a positive one trap-shy. */
    public Optional<Signed> trapDependence() {
        return signed(tables.get(2), z -> 2 * Distributions.normalTail(Math.abs(z)));
    }

    private static Optional<Signed> signed(List<TwoRowTable> tables, DoubleUnaryOperator tail) {
        double excess = sum(tables, TwoRowTable::excess);
        double variance = sum(tables, TwoRowTable::variance);
        double z = Math.signum(excess) * Math.max(0, Math.abs(excess) - 0.5) / Math.sqrt(variance) + 0.0;
        return variance > 0
                ? Optional.of(
                        new Signed(z, tail.applyAsDouble(z), sum(tables, TwoRowTable::z) / Math.sqrt(tables.size())))
                : Optional.empty();
    }

    /** The sum of the four tests. */
    public Total overall() {
        return total(all(0));
    }

    /** The sum without 3.SR, which tests the model in which new units have their own survival. */
    public Total allowingTransients() {
        return total(all(1));
    }

    private List<TwoRowTable> all(int fromTest) {
        return tables.stream().skip(fromTest).flatMap(List::stream).toList();
    }

    private static Total total(List<TwoRowTable> tables) {
        double statistic = sum(tables, TwoRowTable::statistic);
        int df = (int) sum(tables, TwoRowTable::df);
        return new Total(
                new ChiSquareTest(statistic, df), statistic / df, sum(tables, TwoRowTable::unbiasedPearson) / df);
    }

    private static double sum(List<TwoRowTable> tables, ToDoubleFunction<TwoRowTable> value) {
        return tables.stream().mapToDouble(value).sum();
    }

    /** Whether over a third of the tested tables are thin. The tests are then weak, and c-hat is too low. */
    public boolean isSparse() {
        return 3 * sum(all(0), table -> table.method() == Method.FISHER ? 1 : 0)
                > sum(all(0), table -> table.isTested() ? 1 : 0);
    }

    public List<String> warnings() {
        return overall().test.df() == 0
                ? List.of("No component can be tested: too few units were caught more than once.")
                : isSparse()
                        ? List.of(
                                "The data are sparse: over a third of the tested tables are thin. The tests are then weak, and c-hat is too low; Pearson's c-hat is not, but it is noisy.")
                        : List.of();
    }

    /** The overall test of an open fit's groups, if they are histories that allow one. */
    @Internal
    public static Optional<FitTest> forFit(Collection<? extends CaptureData> groups, double chat) {
        if (!groups.stream().allMatch(data -> data instanceof Histories && data.occasions() >= 3)) {
            return Optional.empty();
        }
        List<ComponentTests> each = groups.stream().map(ComponentTests::of).toList();
        ChiSquareTest test =
                total(each.stream().flatMap(group -> group.all(0).stream()).toList()).test;
        return Optional.of(
                        new FitTest(FIT_TEST, new ChiSquareTest(test.statistic() / chat, test.df()), List.of(FIT_TEST)))
                .filter(found -> test.df() > 0);
    }

    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
