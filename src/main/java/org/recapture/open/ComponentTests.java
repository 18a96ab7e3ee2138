package org.recapture.open;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.design.Schema;
import org.recapture.gof.NextCaptures;
import org.recapture.gof.TwoRowTable;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Distributions;
import org.recapture.stats.FitTest;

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
        /** Not tested, because the table has an empty row or column. It adds no degrees of freedom. */
        NONE,
        /** Fisher's exact test, because the table is too thin for Pearson's. */
        FISHER,
        /** Pearson's chi-square test. */
        PEARSON
    }

    /**
     * One occasion of one group.
     *
     * @param occasion the occasion, numbered from 1; the first with a component is 2
     * @param test the test of this occasion's table, on 0 df if it could not be tested
     * @param method how the table was tested
     * @param z the signed root of the statistic, in 3.SR and 2.CT; empty in the other tests, and if the table was not tested
     */
    public record Component(int occasion, ChiSquareTest test, Method method, OptionalDouble z) {
        /** Refuses a null component. */
        public Component {
            Require.nonNull(test, "test");
            Require.nonNull(method, "method");
            Require.nonNull(z, "z");
        }
    }

    /**
     * One of 3.SR, 3.SM, 2.CT and 2.CL, as the sum of its components.
     *
     * @param name {@code 3.SR}, {@code 3.SM}, {@code 2.CT} or {@code 2.CL}
     * @param total the sum of the components' statistics, on the sum of their df
     * @param components one for each occasion from the second; empty for a sum over groups
     */
    public record Test(String name, ChiSquareTest total, List<Component> components) {
        /** Refuses a null component. */
        public Test {
            Require.nonNull(name, "name");
            Require.nonNull(total, "total");
            Require.nonNull(components, "components");
        }
    }

    /**
     * A test for a departure in one direction.
     *
     * @param z the statistic, with a correction for continuity; about standard normal under the model
     * @param pValue the upper tail of z for transience, and both tails for trap dependence
     * @param ucareZ the figure that U-CARE prints, which has less power in sparse data
     */
    public record Signed(double z, double pValue, double ucareZ) {}

    /**
     * The sum of some tests. With no df, both measures of overdispersion are NaN.
     *
     * @param test the sum of the statistics, on the sum of their df
     * @param chat the statistic over its df, which is too low in sparse data
     * @param pearsonChat a measure whose mean is 1 under the model even then, but which is noisier
     */
    public record Total(ChiSquareTest test, double chat, double pearsonChat) {
        /** Refuses a null component. */
        public Total {
            Require.nonNull(test, "test");
        }
    }

    private ComponentTests(List<List<TwoRowTable>> tables, Map<String, ComponentTests> groups, int occasions) {
        this.tables = tables;
        this.groups = groups;
        this.occasions = occasions;
    }

    /** Tests histories of at least three occasions. */
    public static ComponentTests of(CaptureData data) {
        Require.nonNull(data, "data");
        Histories histories = data.histories();
        int occasions = histories.occasions();
        Counts.requireOccasions(occasions, 3, Schema.MOST_OCCASIONS, "A test of fit of an open model");
        return new ComponentTests(new NextCaptures(histories).tables(), Map.of(), occasions);
    }

    /** Tests each group, and adds the results up. */
    public static ComponentTests of(Map<String, ? extends CaptureData> groups) {
        Require.noNulls(groups, "groups");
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

    /** Each group's own tests; none if the data had no groups. */
    public Map<String, ComponentTests> groups() {
        return groups;
    }

    /** The four tests. Over groups, their components are in {@link #groups()}. */
    public List<Test> tests() {
        return IntStream.range(0, NAMES.size())
                .mapToObj(test -> new Test(NAMES.get(test), total(tables.get(test)).test, components(test)))
                .toList();
    }

    private List<Component> components(int test) {
        // 3.SR and 2.CT have two columns, and so a direction.
        boolean isSigned = test % 2 == 0;
        List<Component> components = new ArrayList<>();
        for (TwoRowTable table : occasions == 0 ? List.<TwoRowTable>of() : tables.get(test)) {
            OptionalDouble z = isSigned && table.isTested() ? OptionalDouble.of(table.z()) : OptionalDouble.empty();
            components.add(new Component(
                    components.size() + 2, new ChiSquareTest(table.statistic(), table.df()), method(table), z));
        }
        return List.copyOf(components);
    }

    private static Method method(TwoRowTable table) {
        if (!table.isTested()) {
            return Method.NONE;
        }
        return table.isThin() ? Method.FISHER : Method.PEARSON;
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
        return 3 * sum(all(0), table -> method(table) == Method.FISHER ? 1 : 0)
                > sum(all(0), table -> table.isTested() ? 1 : 0);
    }

    /** Says if nothing could be tested or the data are sparse; otherwise empty. */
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

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
