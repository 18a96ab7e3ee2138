package org.recapture.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import org.recapture.lists.Candidate;
import org.recapture.lists.ModelSpace;
import org.recapture.stats.Status;

/**
 * Fits a subtree of models depth first, each from its parent. Where it splits into tasks, and the order in which their
 * sums are merged, depend only on the tree, so the result is the same on any number of threads.
 */
final class TreeWalk {
    /** A model with this many addable terms has enough descendants for a task of their own. */
    private static final int TASK_TERMS = 7;

    private static final int REPORT_EVERY = 1024;

    private final ModelSpace space;
    private final Watcher watcher;
    private final boolean parallel;
    private final Tally tally;
    private final List<ForkJoinTask<Tally>> tasks = new ArrayList<>();
    private long unreported;

    private TreeWalk(ModelSpace space, Watcher watcher, boolean parallel, Tally tally) {
        this.space = space;
        this.watcher = watcher;
        this.parallel = parallel;
        this.tally = tally;
    }

    /** Adds the model and its descendants to the tally. A parallel walk must run in a fork-join pool. */
    static Tally walk(ModelSpace space, Candidate model, int from, Tally tally, Watcher watcher, boolean parallel) {
        TreeWalk walk = new TreeWalk(space, watcher, parallel, tally);
        watcher.advance(0);
        walk.visit(model, space.presence(model.terms()), from);
        watcher.advance(walk.unreported);
        // The latest task is on top of this thread's queue. Each is dropped once merged, with the models that it holds.
        while (!walk.tasks.isEmpty()) {
            tally.add(walk.tasks.remove(walk.tasks.size() - 1).join());
        }
        return tally;
    }

    private void visit(Candidate model, boolean[] present, int from) {
        if (model.rulesOutLarger()) {
            long models = space.count(present, from, Long.MAX_VALUE);
            tally.addUnestimable(model.terms(), models);
            report(models);
            return;
        }
        tally.add(model);
        if (model.status() == Status.UNESTIMABLE) {
            tally.addUnestimable(model.terms(), 0);
        }
        report(1);
        for (int index = space.nextAddable(present, from); index >= 0; index = space.nextAddable(present, index + 1)) {
            int term = space.free[index];
            int next = index + 1;
            present[term] = true;
            if (parallel && space.addable(present, next) >= TASK_TERMS) {
                tasks.add(ForkJoinTask.adapt(() -> walk(space, model.plus(term), next, tally.empty(), watcher, true))
                        .fork());
            } else {
                visit(model.plus(term), present, next);
            }
            present[term] = false;
        }
    }

    private void report(long models) {
        unreported += models;
        if (unreported >= REPORT_EVERY) {
            watcher.advance(unreported);
            unreported = 0;
        }
    }
}
