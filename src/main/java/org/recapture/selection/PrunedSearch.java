package org.recapture.selection;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.lists.Candidate;
import org.recapture.lists.Ceiling;
import org.recapture.lists.ModelSpace;
import org.recapture.stats.Status;

/**
 * Finds every estimable model within a window of the best. The work goes in rounds: some nodes each get a fixed number of
 * fits, and what they find is merged in order. So the result is the same on any number of threads, even if the budget runs out.
 */
final class PrunedSearch {
    private static final int FITS_A_TASK = 48;
    private static final int MOST_IN_WINDOW = 200_000;

    private final ModelSpace space;
    private final ListSearch.Settings settings;
    private final double window;

    /** Counts the models that were fitted, and at the end takes those in the window. */
    final Tally tally;

    private final List<Tally.Entry> kept = new ArrayList<>();
    private double best = Double.POSITIVE_INFINITY;

    /** The forward search's model, which stands if the budget ends before the tree reaches it. */
    private Tally.@Nullable Entry first;

    long fits;
    boolean proven;

    PrunedSearch(ModelSpace space, ListSearch.Settings settings, double window, Tally tally) {
        this.space = space;
        this.settings = settings;
        this.window = window;
        this.tally = tally;
    }

    /** What one node's share of a round found. */
    private final class Task implements Consumer<Candidate> {
        final Deque<Branching.Node> stack = new ArrayDeque<>();
        final Tally counted = tally.empty();
        final List<Tally.Entry> found = new ArrayList<>();
        double lowest = best;
        int made;

        double cutoff() {
            return lowest + window + Ties.WITHIN;
        }

        @Override
        public void accept(Candidate model) {
            counted.count(model).filter(entry -> entry.score() <= cutoff()).ifPresent(entry -> {
                found.add(entry.withTerms(space.inOrder(entry.terms())));
                lowest = Math.min(lowest, entry.score());
            });
            if (model.status() == Status.UNESTIMABLE) {
                counted.addUnestimable(space.inOrder(model.terms()), 0);
            }
        }
    }

    /** The penalties are the least for each number of terms. */
    void run(
            Candidate root,
            double[] counts,
            Ceiling ceiling,
            double[] penalties,
            long budget,
            Monitor monitor,
            boolean parallel) {
        Branching branching =
                new Branching(space, counts, ceiling, settings.chat, penalties, forward(root, counts.length, monitor));
        Deque<Branching.Node> stack = new ArrayDeque<>();
        Task start = new Task();
        start.accept(root);
        if (root.status() != Status.UNESTIMABLE) {
            start.stack.push(branching.root(root));
        }
        merge(start, stack);
        // Larger tables make larger nodes, so fewer wait at a time.
        int batch = parallel ? Math.max(4, Math.min(64, (1 << 14) / counts.length)) : 1;
        while (!stack.isEmpty() && fits < budget) {
            long before = fits;
            List<Branching.Node> nodes = Stream.generate(stack::poll)
                    .limit(Math.min(batch, stack.size()))
                    .toList();
            List<Task> done = (parallel ? nodes.parallelStream() : nodes.stream())
                    .map(node -> work(node, branching))
                    .toList();
            for (int i = done.size() - 1; i >= 0; i--) {
                merge(done.get(i), stack);
            }
            monitor.advance(Math.min(fits, budget) - before);
        }
        proven = stack.isEmpty();
        if (first != null
                && kept.stream()
                        .noneMatch(entry -> Arrays.equals(
                                entry.terms(), Objects.requireNonNull(first).terms()))) {
            kept.add(first);
        }
        purge();
        kept.sort(Comparator.comparing(Tally.Entry::terms, Tally.SIMPLEST));
        kept.forEach(tally::rank);
    }

    long windowCount() {
        return kept.size();
    }

    private Task work(Branching.Node node, Branching branching) {
        Task task = new Task();
        task.stack.push(node);
        while (!task.stack.isEmpty() && task.made < FITS_A_TASK) {
            task.made += branching.expand(task.stack.pop(), task.cutoff(), task.stack, task);
        }
        return task;
    }

    private void merge(Task task, Deque<Branching.Node> stack) {
        task.stack.descendingIterator().forEachRemaining(stack::push);
        tally.add(task.counted);
        kept.addAll(task.found);
        fits += task.made;
        if (task.lowest < best || kept.size() > MOST_IN_WINDOW) {
            best = Math.min(best, task.lowest);
            purge();
        }
        if (kept.size() > MOST_IN_WINDOW) {
            throw new InvalidInputException("More than " + MOST_IN_WINDOW + " models lie within " + Words.number(window)
                    + " of the best so far, which is the limit. Give a smaller withWindow(...) or withMaxOrder(...).");
        }
    }

    private void purge() {
        kept.removeIf(entry -> entry.score() > best + window + Ties.WITHIN);
    }

    /** Adds the best term while that helps, for a first cutoff. Returns what each term gained when it was last tried. */
    private double[] forward(Candidate root, int cells, Monitor monitor) {
        double[] strengths = new double[cells];
        Tally scratch = tally.empty();
        for (Candidate current = root; current != null && current.status().isEstimable(); ) {
            monitor.advance(0);
            Candidate from = current;
            current = null;
            boolean[] present = space.presence(from.terms());
            for (int index = space.nextAddable(present, 0); index >= 0; index = space.nextAddable(present, index + 1)) {
                Candidate trial = from.plus(space.free[index]);
                fits++;
                strengths[space.free[index]] = trial.status().isEstimable()
                        ? trial.goodnessOfFit().gainOver(from.goodnessOfFit())
                        : Double.MAX_VALUE;
                Optional<Tally.Entry> entry = scratch.count(trial).filter(found -> found.score() < best);
                if (entry.isPresent()) {
                    first = entry.get().withTerms(space.inOrder(trial.terms()));
                    best = first.score();
                    current = trial;
                }
            }
        }
        return strengths;
    }
}
