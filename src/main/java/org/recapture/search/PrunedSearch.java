package org.recapture.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.lists.Candidate;
import org.recapture.lists.ModelSpace;
import org.recapture.stats.Status;

/**
 * Finds every estimable model within a window of the best. The work goes in rounds: some nodes each get a fixed number of
 * fits, and what they find is merged in order. So the result is the same on any number of threads, even if the budget runs out.
 */
public final class PrunedSearch {
    private static final int FITS_A_TASK = 48;
    private static final int MOST_IN_WINDOW = 200_000;

    /** The tasks of a round have about this many cells between them, so that large tables do not fill the heap. */
    private static final int CELLS_A_ROUND = 1 << 14;

    /** Most searches end within one part in so many of their budget. */
    private static final int FIRST_SHARE = 50;

    private static final int FEWEST_TASKS = 4;
    private static final int MOST_TASKS = 64;

    private final ModelSpace space;
    private final Candidate root;
    private final Branching.Bounds bounds;
    private final double window;

    /** Counts the models that were fitted, and at the end ranks those in the window. */
    private final Tally tally;

    private final Deque<Branching.Node> waiting = new ArrayDeque<>();
    private final List<Tally.Entry> inWindow = new ArrayList<>();
    private double best = Double.POSITIVE_INFINITY;
    private long fits;

    /** The models that were fitted outside the tree, by their terms. They stand if the budget ends before it reaches them. */
    private final Map<int[], Tally.Entry> aside = new TreeMap<>(Tally.SIMPLEST);

    private long reported;

    /** Simpler searches of the same lists: a pruned one of pairs alone, unless this is one, and the terms of the models on a stepwise path. */
    record Leads(Supplier<Optional<Outcome>> pairsAlone, Supplier<List<int[]>> stepwise) {}

    /** Whether a search has shown that no other model is in its window, and if not, why. */
    public enum Proof {
        COMPLETE,
        OUT_OF_FITS,
        /** A model that no bound had ruled out did not converge, so it may belong in the window. */
        FAILED_FITS
    }

    /**
     * What a search found.
     *
     * @param window the models within the window of the best
     * @param fits all that it made, with those for its bounds
     */
    public record Outcome(Tally tally, List<Tally.Entry> window, long fits, Proof proof) {}

    PrunedSearch(ModelSpace space, Candidate root, Branching.Bounds bounds, double window, Tally tally) {
        this.space = space;
        this.root = root;
        this.bounds = bounds;
        this.window = window;
        this.tally = tally;
    }

    /** One node's share of a round, and what it found. */
    private final class Task {
        final Deque<Branching.Node> stack = new ArrayDeque<>();
        final Tally counted = tally.empty();
        final List<Tally.Entry> found = new ArrayList<>();
        double lowest = best;
        int made;

        Task work(Branching.Node node, Branching branching) {
            stack.push(node);
            while (!stack.isEmpty() && made < FITS_A_TASK) {
                made += branching.expand(stack.pop(), cutoff(lowest), stack, this::take);
            }
            return this;
        }

        void take(Candidate model) {
            counted.count(model)
                    .filter(entry -> entry.score() <= cutoff(lowest))
                    .ifPresent(entry -> {
                        found.add(inOrder(entry));
                        lowest = Math.min(lowest, entry.score());
                    });
            if (model.status() == Status.UNESTIMABLE) {
                counted.addUnestimable(space.inOrder(model.terms()), 0);
            }
        }
    }

    /**
     * Searches until no node is left, or the budget of fits is spent. A parallel search must run in a fork-join pool.
     *
     * <p>One that is not soon done turns to the models that simpler searches find, and to those next to
     * them, before it goes on. So if its budget runs out, it has at least those.
     */
    Outcome run(long budget, Watcher watcher, boolean parallel, Leads leads) {
        Branching branching = new Branching(space, bounds, searchForward(watcher));
        Task start = new Task();
        start.take(root);
        if (!root.rulesOutLarger()) {
            start.stack.push(branching.root(root));
        }
        merge(start);
        branchUntil(budget / FIRST_SHARE, branching, watcher, parallel);
        if (!waiting.isEmpty()) {
            follow(leads, budget, watcher);
        }
        branchUntil(budget, branching, watcher, parallel);
        rankWindow();
        return new Outcome(tally, inWindow, fits, proof());
    }

    private void branchUntil(long most, Branching branching, Watcher watcher, boolean parallel) {
        while (!waiting.isEmpty() && fits < most) {
            runRound(branching, parallel);
            report(most, watcher);
        }
    }

    private void report(long most, Watcher watcher) {
        long now = Math.max(reported, Math.min(fits, most));
        watcher.advance(now - reported);
        reported = now;
    }

    private void follow(Leads leads, long budget, Watcher watcher) {
        for (int[] terms : leads.stepwise().get()) {
            keepAside(fitted(terms));
        }
        leads.pairsAlone().get().ifPresent(pairs -> {
            fits += pairs.fits;
            pairs.window.forEach(this::keepAside);
            tryHigherTerms(budget, watcher);
        });
    }

    /** Tries each term above a pair on each model in the window, the best first, with half of the fits that are left, or a few if none is. */
    private void tryHigherTerms(long budget, Watcher watcher) {
        PriorityQueue<Tally.Entry> untried = new PriorityQueue<>(Tally.BEST);
        untried.addAll(aside.values());
        long most = fits + Math.max(budget / FIRST_SHARE, (budget - fits) / 2);
        while (!untried.isEmpty() && untried.element().score() <= cutoff(best) && fits < most) {
            Candidate model = fitted(untried.remove().terms());
            boolean[] present = space.presence(model.terms());
            for (int index = space.nextAddable(present, 0); index >= 0; index = space.nextAddable(present, index + 1)) {
                if (!present[space.free[index]] && space.order(space.free[index]) > 2) {
                    fits++;
                    keepAside(model.plus(space.free[index])).ifPresent(untried::add);
                }
            }
            report(budget, watcher);
        }
    }

    /** The model with these terms, or the first on the way to it that rules out all larger ones. */
    private Candidate fitted(int[] terms) {
        Candidate model = root;
        int[] ordered = space.inOrder(terms);
        for (int i = space.root.length; i < ordered.length && !model.rulesOutLarger(); i++) {
            model = model.plus(ordered[i]);
            fits++;
        }
        return model;
    }

    /** Keeps a model that was fitted outside the tree, and gives its entry if it is new and within the window. */
    private Optional<Tally.Entry> keepAside(Candidate model) {
        return tally.empty().count(model).map(this::inOrder).filter(this::keepAside);
    }

    private boolean keepAside(Tally.Entry entry) {
        best = Math.min(best, entry.score());
        return entry.score() <= cutoff(best) && aside.putIfAbsent(entry.terms(), entry) == null;
    }

    private Proof proof() {
        if (!waiting.isEmpty()) {
            return Proof.OUT_OF_FITS;
        }
        return tally.count(Status.FAILED) > 0 ? Proof.FAILED_FITS : Proof.COMPLETE;
    }

    private void runRound(Branching branching, boolean parallel) {
        int tasks = parallel ? Math.max(FEWEST_TASKS, Math.min(MOST_TASKS, CELLS_A_ROUND / space.masks())) : 1;
        List<Branching.Node> nodes = new ArrayList<>();
        while (nodes.size() < tasks && !waiting.isEmpty()) {
            nodes.add(waiting.pop());
        }
        List<Task> done = (parallel ? nodes.parallelStream() : nodes.stream())
                .map(node -> new Task().work(node, branching))
                .toList();
        for (int i = done.size() - 1; i >= 0; i--) {
            merge(done.get(i));
        }
    }

    private void merge(Task task) {
        task.stack.descendingIterator().forEachRemaining(waiting::push);
        tally.add(task.counted);
        inWindow.addAll(task.found);
        fits += task.made;
        if (task.lowest < best || inWindow.size() > MOST_IN_WINDOW) {
            best = Math.min(best, task.lowest);
            dropThoseLeftBehind();
        }
        if (inWindow.size() > MOST_IN_WINDOW) {
            throw new InvalidInputException(Message.of(
                    "More than " + MOST_IN_WINDOW + " models lie within " + Words.number(window)
                            + " of the best so far, which is the limit. Give a smaller ",
                    Setting.WINDOW,
                    " or ",
                    Setting.MAX_ORDER,
                    "."));
        }
    }

    private double cutoff(double lowest) {
        return lowest + window + Ties.WITHIN;
    }

    private void dropThoseLeftBehind() {
        inWindow.removeIf(entry -> entry.score() > cutoff(best));
    }

    private void rankWindow() {
        inWindow.forEach(entry -> aside.remove(entry.terms()));
        aside.values().removeIf(entry -> entry.score() > cutoff(best));
        aside.values().forEach(tally::count);
        inWindow.addAll(aside.values());
        dropThoseLeftBehind();
        inWindow.sort(Comparator.comparing(Tally.Entry::terms, Tally.SIMPLEST));
        inWindow.forEach(tally::rank);
    }

    private Tally.Entry inOrder(Tally.Entry entry) {
        return entry.withTerms(space.inOrder(entry.terms()));
    }

    /** Adds the best term while that helps, for a first cutoff. Returns what each term gained when it was last tried. */
    private double[] searchForward(Watcher watcher) {
        double[] gains = new double[space.masks()];
        Candidate current = root;
        while (current != null && current.status().isEstimable()) {
            watcher.advance(0);
            current = stepForward(current, gains);
        }
        return gains;
    }

    /** The model with one more term that is the best so far; null if none is. */
    private @Nullable Candidate stepForward(Candidate from, double[] gains) {
        Candidate next = null;
        Tally scratch = tally.empty();
        boolean[] present = space.presence(from.terms());
        for (int index = space.nextAddable(present, 0); index >= 0; index = space.nextAddable(present, index + 1)) {
            if (present[space.free[index]]) {
                continue;
            }
            Candidate trial = from.plus(space.free[index]);
            fits++;
            gains[space.free[index]] = trial.status().isEstimable()
                    ? trial.goodnessOfFit().gainOver(from.goodnessOfFit())
                    : Double.MAX_VALUE;
            Optional<Tally.Entry> entry = scratch.count(trial);
            if (entry.isPresent() && entry.get().score() < best) {
                keepAside(inOrder(entry.get()));
                next = trial;
            }
        }
        return next;
    }
}
