package org.recapture.selection;

import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.recapture.lists.Candidate;
import org.recapture.lists.Ceiling;
import org.recapture.lists.ListTable;
import org.recapture.lists.ModelSpace;
import org.recapture.stats.CountConstants;
import org.recapture.stats.Status;

/**
 * The branch and bound of a pruned search. A node has a fitted model of the terms taken, and the terms still open. No
 * model below it fits better than the one with all of those, or has fewer parameters than one more than its own. A term
 * that would bring in more terms than can be afforded is closed, which tightens the bound again.
 */
final class Branching {
    /** A model of more terms than this costs more to fit than its bound would save. */
    private static final int MOST_BOUNDED_TERMS = 300;

    private final ModelSpace space;
    private final int cells;
    private final Ceiling ceiling;
    private final double chat;
    private final double saturated;

    /** The least penalty of a model with each number of terms. */
    private final double[] penalties;

    /** About what each term gains in deviance. */
    private final double[] strengths;

    /**
     * Some models that all contain one.
     *
     * @param bound for the log-likelihood of them all; it is stale if terms have been closed since it was found
     */
    record Node(Candidate taken, int[] open, double bound, boolean stale) {}

    Branching(ModelSpace space, double[] counts, Ceiling ceiling, double chat, double[] penalties, double[] strengths) {
        this.space = space;
        this.ceiling = ceiling;
        this.chat = chat;
        this.penalties = penalties;
        this.strengths = strengths;
        cells = counts.length;
        saturated = CountConstants.of(counts, cell -> 0).saturatedKernel();
    }

    Node root(Candidate model) {
        return new Node(model, space.free, saturated, true);
    }

    /** How many more terms a model below the node can have, and still score no more than the cutoff. */
    private int affordable(int taken, double bound, double cutoff) {
        int terms = taken;
        while (terms + 1 < penalties.length && penalties[terms + 1] - 2 * bound / chat <= cutoff) {
            terms++;
        }
        return terms - taken;
    }

    /** Takes one step from a node, and leaves the nodes that remain of it on the stack. Returns the number of fits made. */
    int expand(Node node, double cutoff, Deque<Node> stack, Consumer<Candidate> found) {
        int[] taken = node.taken.terms();
        double[] needed = new double[cells];
        for (int term : node.open) {
            needed[term] = 1;
        }
        ListTable.sumSubsets(needed);
        int[] open = node.open;
        double bound = node.bound;
        boolean stale = node.stale;
        int fits = 0;
        for (int round = 0; ; round++) {
            int most = affordable(taken.length, bound, cutoff);
            int before = open.length;
            open = keep(open, term -> needed[term] <= most);
            // Closing a few more terms would gain less than the refit costs.
            stale |= before - open.length > (round == 0 ? 0 : 2);
            if (open.length == 0) {
                return fits;
            }
            if (!stale || open.length == 1 || taken.length + open.length > MOST_BOUNDED_TERMS) {
                break;
            }
            int[] all = Arrays.copyOf(taken, taken.length + open.length);
            System.arraycopy(open, 0, all, taken.length, open.length);
            bound = Math.min(bound, ceiling.of(all, node.taken, chat * (penalties[taken.length + 1] - cutoff) / 2));
            stale = false;
            fits++;
        }
        int next = choose(open, needed);
        stack.push(new Node(node.taken, keep(open, term -> (term & next) != next), bound, true));
        Candidate larger = node.taken.plus(next);
        found.accept(larger);
        if (larger.status() != Status.UNESTIMABLE) {
            stack.push(new Node(larger, keep(open, term -> term != next), bound, stale));
        }
        return fits + 1;
    }

    /** Of the terms that can be taken now, the one whose refusal should lower the bound most: by its own strength, and about 1 for each term that goes with it. */
    private int choose(int[] open, double[] needed) {
        int best = 0;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int term : open) {
            if (needed[term] == 1) {
                double loss = strengths[term];
                for (int other : open) {
                    loss += (other & term) == term ? 1 : 0;
                }
                if (loss > greatest) {
                    greatest = loss;
                    best = term;
                }
            }
        }
        return best;
    }

    private static int[] keep(int[] terms, IntPredicate kept) {
        int[] rest = new int[terms.length];
        int count = 0;
        for (int term : terms) {
            if (kept.test(term)) {
                rest[count++] = term;
            }
        }
        return count == terms.length ? terms : Arrays.copyOf(rest, count);
    }
}
