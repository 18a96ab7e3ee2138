package org.recapture.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.recapture.algebra.SparseMatrix;
import org.recapture.columns.Entry;
import org.recapture.columns.PatternColumns;
import org.recapture.formula.Coding;
import org.recapture.likelihood.Range;
import org.recapture.rates.Cell;
import org.recapture.rates.Guess;
import org.recapture.rates.Intervals;
import org.recapture.rates.Peaks;
import org.recapture.rates.RateBasis;
import org.recapture.rates.RateDesign;
import org.recapture.rates.RateFrame;
import org.recapture.rates.RateLikelihood;
import org.recapture.rates.RateSearch;
import org.recapture.stats.Sum;
import org.recapture.stats.Vectors;

/**
 * The likelihood of the Cormack-Jolly-Seber model, with its exact gradient. The parameters are those of survival and then
 * of capture. A pattern's logits stand in slots: survival, capture, and new units' survival, each by interval.
 */
final class CjsLikelihood implements RateLikelihood {

    private static final int MOST_STARTS = 24;

    /** With more patterns than this, the starts are tried on a sample of about half as many. */
    private static final int MANY = 1000;

    /** Patterns share most of their slots, so it takes this many to cost as much as the first. */
    private static final int PATTERNS_AT_ONE_COST = 20;

    final RateFrame frame;
    final RateBasis survival;
    final RateBasis capture;
    final boolean tellsNew;
    final List<List<Releases>> groups;
    final List<PatternColumns> columns;
    final int intervals;
    final double[] gaps;
    final Intervals timeScale;

    /** From the parameters to the coefficients of the centred columns. */
    final SparseMatrix toCentred;

    /** A small study spends much of an evaluation on making its workspace, so one is kept. A thread takes it out to use it. */
    private final AtomicReference<@Nullable Workspace> spare = new AtomicReference<>();

    private record Workspace(Chain chain, PatternColumns.Cursor[] cursors) {}

    CjsLikelihood(RateFrame frame, RateDesign survival, RateDesign capture) {
        this(frame, survival.basis(), capture.basis(), survival.tellsNew(), releases(frame, survival, capture));
    }

    private CjsLikelihood(
            RateFrame frame, RateBasis survival, RateBasis capture, boolean tellsNew, List<List<Releases>> groups) {
        this.frame = frame;
        this.survival = survival;
        this.capture = capture;
        this.tellsNew = tellsNew;
        this.groups = groups;
        gaps = frame.intervals();
        intervals = gaps.length;
        timeScale = new Intervals(gaps);
        RateSearch.requireFew(size());
        DMatrixRMaj blocks = new DMatrixRMaj(size(), size());
        CommonOps_DDRM.insert(survival.toCentred(), blocks, 0, 0);
        CommonOps_DDRM.insert(capture.toCentred(), blocks, survival.size(), survival.size());
        toCentred = new SparseMatrix(blocks);
        columns = IntStream.range(0, groups.size()).mapToObj(this::columnsOf).toList();
    }

    private static List<List<Releases>> releases(RateFrame frame, RateDesign survival, RateDesign capture) {
        List<Coding> codings =
                Coding.concat(survival.basis().codings(), capture.basis().codings());
        return Releases.of(frame, Coding.distinguishing(codings, frame.units), survival.tellsNew());
    }

    int size() {
        return survival.size() + capture.size();
    }

    int patterns() {
        return groups.stream().mapToInt(List::size).sum();
    }

    int slots() {
        return intervals * (tellsNew ? 3 : 2);
    }

    boolean isCapture(int slot) {
        return slot / intervals == 1;
    }

    /** Weights on the parameters of survival, as weights on all. */
    double[] ofSurvival(double[] weights) {
        return Arrays.copyOf(weights, size());
    }

    double[] ofCapture(double[] weights) {
        double[] all = new double[size()];
        System.arraycopy(weights, 0, all, survival.size(), weights.length);
        return all;
    }

    private PatternColumns columnsOf(int group) {
        int[] units = groups.get(group).stream().mapToInt(Releases::unit).toArray();
        List<Cell> old = IntStream.range(0, intervals)
                .mapToObj(i -> new Cell(group, i, false))
                .toList();
        List<Cell> fresh = IntStream.range(0, tellsNew ? intervals : 0)
                .mapToObj(i -> new Cell(group, i, true))
                .toList();
        List<Entry> entries = new ArrayList<>(survival.entries(old, units));
        capture.entries(old, units).forEach(entry -> entries.add(entry.moved(intervals, survival.size())));
        survival.entries(fresh, units).forEach(entry -> entries.add(entry.moved(2 * intervals, 0)));
        return new PatternColumns(size(), slots(), entries);
    }

    @Override
    public List<Range> ranges() {
        Range ofSurvival = timeScale.ofSurvival(survival.range());
        Range ofCapture = capture.range();
        return IntStream.range(0, size())
                .mapToObj(j -> j < survival.size() ? ofSurvival : ofCapture)
                .toList();
    }

    @Override
    public double[] start(Guess guess) {
        return Vectors.of(
                size(), j -> j < survival.size() ? timeScale.perUnitOfTime(guess.survival()) : guess.capture());
    }

    @Override
    public int randomStarts() {
        // A slot costs about two thirds of the unit that the effort is counted in.
        long slotsComputed = (long) slots() * (1 + patterns() / PATTERNS_AT_ONE_COST);
        return Peaks.affordableStarts(size(), 2 * slotsComputed / 3, MOST_STARTS);
    }

    @Override
    public Optional<RateLikelihood> sample() {
        if (patterns() <= MANY) {
            return Optional.empty();
        }
        int step = 2 * patterns() / MANY;
        List<List<Releases>> everyNth = groups.stream()
                .map(group -> IntStream.iterate(0, i -> i < group.size(), i -> i + step)
                        .mapToObj(group::get)
                        .toList())
                .toList();
        return Optional.of(new CjsLikelihood(frame, survival, capture, tellsNew, everyNth));
    }

    double[] centredCoefficients(double[] point) {
        return toCentred.times(point);
    }

    @Override
    public Slope at(double[] point) {
        double[] coefficients = centredCoefficients(point);
        double[] gradient = new double[size()];
        Sum value = new Sum();
        Workspace workspace = takeWorkspace();
        Chain chain = workspace.chain;
        for (int group = 0; group < groups.size(); group++) {
            PatternColumns.Cursor cursor = workspace.cursors[group];
            List<Releases> patterns = groups.get(group);
            for (int pattern = 0; pattern < patterns.size(); pattern++) {
                cursor.at(pattern).toBasis(coefficients, chain.logits);
                value.add(chain.logLikelihood(patterns.get(pattern)));
                cursor.addRow(1, chain.slopes, gradient);
            }
        }
        spare.set(workspace);
        return new Slope(value.value(), toCentred.transposedTimes(gradient));
    }

    private Workspace takeWorkspace() {
        Workspace kept = spare.getAndSet(null);
        return kept != null
                ? kept
                : new Workspace(
                        new Chain(gaps, slots()),
                        columns.stream().map(PatternColumns::cursor).toArray(PatternColumns.Cursor[]::new));
    }
}
