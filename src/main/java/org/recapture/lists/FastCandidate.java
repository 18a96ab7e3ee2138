package org.recapture.lists;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.recapture.algebra.NoConvergence;
import org.recapture.poisson.ListedDesign;
import org.recapture.poisson.VanishingCells;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/**
 * A hierarchical model fitted from its neighbour with one term less. It inherits that model's vanished cells and its
 * means, and runs the exact search for vanishing cells only when Newton's method drifts.
 */
public final class FastCandidate implements Candidate {
    private final ListTable table;
    private final int[] terms;
    private final LiveColumns live;
    private final MarginNewton.Solution solution;
    private final Status status;

    private FastCandidate(
            ListTable table, int[] terms, LiveColumns live, MarginNewton.Solution solution, Status status) {
        this.table = table;
        this.terms = terms;
        this.live = live;
        this.solution = solution;
        this.status = status;
    }

    /** The model with these terms, fitted from equal means. */
    public static FastCandidate of(ListTable table, int[] terms) {
        BitSet cells = new BitSet();
        cells.set(1, table.size);
        for (int term : terms) {
            cells.andNot(table.emptyUnder(term));
        }
        double level = Math.log(table.seen / cells.cardinality());
        return fit(
                table,
                terms,
                LiveColumns.of(table, cells, columns(table, terms)),
                MarginNewton.Solution.startingAt(Vectors.of(table.size, cell -> level)));
    }

    @Override
    public FastCandidate plus(int term) {
        int[] more = append(terms, term);
        BitSet empty = table.emptyUnder(term);
        if (status.isEstimable() && !empty.intersects(live.live)) {
            LiveColumns larger = live.plus(term);
            // A column that adds nothing on the live cells changes neither them nor their means.
            return larger == live && live.determinesIntercept()
                    ? new FastCandidate(table, more, live, solution, status)
                    : fit(table, more, larger, solution.plus(term));
        }
        if (!status.isEstimable()) {
            return status == Status.FAILED ? of(table, more) : new FastCandidate(table, more, live, solution, status);
        }
        BitSet cells = (BitSet) live.live.clone();
        cells.andNot(empty);
        return fit(
                table,
                more,
                LiveColumns.of(table, cells, append(live.columns, term)),
                MarginNewton.Solution.startingAt(solution.logMeans()));
    }

    private static FastCandidate fit(ListTable table, int[] terms, LiveColumns assumed, MarginNewton.Solution start) {
        try {
            return fitOrThrow(table, terms, assumed, start);
        } catch (NoConvergence failure) {
            return new FastCandidate(table, terms, assumed, start, Status.FAILED);
        }
    }

    private static FastCandidate fitOrThrow(
            ListTable table, int[] terms, LiveColumns assumed, MarginNewton.Solution start) {
        if (isUnestimable(table, terms, assumed)) {
            return new FastCandidate(table, terms, assumed, start, Status.UNESTIMABLE);
        }
        LiveColumns live = assumed;
        MarginNewton.Solution solution =
                new MarginNewton(table, live).maximize(start, live.cells.length == table.observedCells.length);
        if (solution == null) {
            live = withoutVanishing(table, assumed);
            if (assumed.determinesIntercept() && isUnestimable(table, terms, live)) {
                return new FastCandidate(table, terms, live, start, Status.UNESTIMABLE);
            }
            solution = maximizeWhereNoneVanishes(table, live, start.logMeans());
        }
        return new FastCandidate(
                table, terms, live, solution, live.cells.length == table.size - 1 ? Status.OK : Status.BOUNDARY);
    }

    private static MarginNewton.Solution maximizeWhereNoneVanishes(
            ListTable table, LiveColumns live, double[] logMeans) {
        MarginNewton.Solution quick =
                new MarginNewton(table, live).maximize(MarginNewton.Solution.startingAt(logMeans), true);
        return quick != null ? quick : PivotedNewton.maximize(table, live);
    }

    /** An intercept that the live cells leave open gives an unseen count of 0 only if nothing can raise it. */
    private static boolean isUnestimable(ListTable table, int[] terms, LiveColumns live) {
        return !live.determinesIntercept()
                && VanishingCells.interceptCanRise(
                        design(table, IntStream.range(1, table.size).toArray(), columns(table, terms)),
                        Arrays.copyOfRange(table.counts, 1, table.size));
    }

    private static LiveColumns withoutVanishing(ListTable table, LiveColumns live) {
        BitSet kept = new BitSet();
        for (int index : VanishingCells.kept(
                design(table, live.cells, live.columns),
                Vectors.of(live.cells.length, i -> table.counts[live.cells[i]]))) {
            kept.set(live.cells[index]);
        }
        return LiveColumns.of(table, kept, live.columns);
    }

    private static ListedDesign design(ListTable table, int[] cells, int[] columns) {
        return ListedDesign.ofRows(
                cells.length,
                columns.length + 1,
                i -> Vectors.of(columns.length + 1, j -> j == 0 ? 1 : table.entry(cells[i], columns[j - 1])));
    }

    private static int[] columns(ListTable table, int[] terms) {
        return table.extra == null ? terms : append(terms, Margins.EXTRA);
    }

    private static int[] append(int[] values, int last) {
        int[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    @Override
    public int[] terms() {
        return terms;
    }

    @Override
    public Status status() {
        return status;
    }

    @Override
    public boolean isCollapsed() {
        return table.plain != null && seesNoUnseen() && !of(table.plain, terms).seesNoUnseen();
    }

    private boolean seesNoUnseen() {
        return status.isEstimable() && !live.determinesIntercept();
    }

    @Override
    public GoodnessOfFit goodnessOfFit() {
        return table.goodnessOfFit(table.kernel(live.cells, solution.logMeans(), solution.total()), terms);
    }

    private double unseen() {
        return live.determinesIntercept() ? Math.exp(solution.logMeans()[0]) : 0;
    }

    @Override
    public double abundance() {
        return table.seen + unseen();
    }

    @Override
    public double variance() {
        double unseen = unseen();
        return table.chat * (unseen + unseen * unseen * solution.variance());
    }

    /** The fitted number of units on all lists of each term. */
    double[] fittedMargins() {
        double[] means = Vectors.of(table.size, cell -> live.live.get(cell) ? Math.exp(solution.logMeans()[cell]) : 0);
        ListTable.sumSupersets(means);
        return means;
    }

    /** Whether every coefficient is finite and determined, once the terms that no unit has are set aside with their cells. */
    boolean isRegular() {
        int[] unobserved =
                Arrays.stream(terms).filter(term -> table.margins[term] == 0).toArray();
        long remaining = IntStream.range(1, table.size)
                .filter(cell -> Arrays.stream(unobserved).noneMatch(term -> (cell & term) == term))
                .count();
        return status.isEstimable()
                && live.determinesIntercept()
                && live.cells.length == remaining
                && live.columns.length == columns(table, terms).length - unobserved.length;
    }

    /** The log means from which a larger model's fit can start. The cells that vanish here are taken out of its own. */
    double[] start(BitSet cells) {
        cells.and(live.live);
        return solution.logMeans().clone();
    }
}
