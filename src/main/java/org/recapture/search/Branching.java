package org.recapture.search;

import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.recapture.lists.Candidate;
import org.recapture.lists.Ceiling;
import org.recapture.lists.ListTable;
import org.recapture.lists.ModelSpace;
import org.recapture.stats.Vectors;

/**
 * The branch and bound of a pruned search. A node has a fitted model of the terms taken, and the terms still open. No
 * model below it fits better than the one with all of those, or has fewer parameters than one more than its own. A term
 * that would bring in more terms than can be afforded is closed, which tightens the bound again.
 */
final class Branching {
    /** A model of more terms than this costs more to fit than its bound would save. */
    private static final int MOST_BOUNDED_TERMS = 300;

    /** Closing no more terms than this would gain less than a second refit of a node costs. */
    private static final int TOO_FEW_CLOSED = 2;

    private final ModelSpace space;
    private final Bounds bounds;

    /** About what each term gains in deviance. */
    private final double[] gains;

    /**
     * What limits the criterion of models that have not been fitted.
     *
     * @param penalties the least penalty of a model with terms of each width
     * @param saturated the kernel of the log-likelihood that no model passes
     */
    record Bounds(Ceiling ceiling, double[] penalties, double chat, double saturated) {
        /** How much wider a model with at most this kernel can be, and still score no more than the cutoff; -1 if it cannot as it is. */
        int affordable(int taken, double kernel, double cutoff) {
            int width = taken - 1;
            while (width + 1 < penalties.length && penalties[width + 1] - 2 * kernel / chat <= cutoff) {
                width++;
            }
            return width - taken;
        }

        /** A bound for the kernel of a model of some width, with all the open terms added. It is no tighter than the cutoff needs. */
        double kernel(Candidate model, int width, int[] open, double cutoff) {
            int[] taken = model.terms();
            int[] all = Arrays.copyOf(taken, taken.length + open.length);
            System.arraycopy(open, 0, all, taken.length, open.length);
            return ceiling.of(all, model, chat * (penalties[Math.min(width + 1, penalties.length - 1)] - cutoff) / 2);
        }
    }

    /**
     * Some models that all contain one.
     *
     * @param bound for the log-likelihood of them all; it is stale if terms have been closed since it was found
     */
    record Node(Candidate taken, int[] open, double bound, boolean stale) {}

    Branching(ModelSpace space, Bounds bounds, double[] gains) {
        this.space = space;
        this.bounds = bounds;
        this.gains = gains;
    }

    Node root(Candidate model) {
        return new Node(model, space.free, bounds.saturated, true);
    }

    /** Takes one step from a node, and leaves the nodes that remain of it on the stack. Returns the number of fits made. */
    int expand(Node start, double cutoff, Deque<Node> stack, Consumer<Candidate> found) {
        double[] needed = termsNeeded(start.open);
        Node node = withAffordableTerms(start, needed, cutoff, 0);
        int fits = 0;
        while (isWorthBounding(node)) {
            double bound =
                    Math.min(node.bound, bounds.kernel(node.taken, space.width(node.taken.terms()), node.open, cutoff));
            node = withAffordableTerms(new Node(node.taken, node.open, bound, false), needed, cutoff, TOO_FEW_CLOSED);
            fits++;
        }
        if (node.open.length == 0) {
            return fits;
        }
        branch(node, choose(node.open, needed), stack, found);
        return fits + 1;
    }

    /** For each term, the width of the open terms that come in with it, itself included. */
    private double[] termsNeeded(int[] open) {
        double[] ofLists = new double[1 << space.effects.lists()];
        for (int term : open) {
            if (!space.effects.has(term)) {
                ofLists[term] = 1;
            }
        }
        ListTable.sumSubsets(ofLists);
        if (space.effects.isEmpty()) {
            return ofLists;
        }
        return Vectors.of(space.masks(), term -> space.effects.has(term) ? space.width(term) : ofLists[term]);
    }

    /** Closes the terms that cost too much. The bound goes stale if they are more than {@code tooFew}. */
    private Node withAffordableTerms(Node node, double[] needed, double cutoff, int tooFew) {
        int most = bounds.affordable(space.width(node.taken.terms()), node.bound, cutoff);
        int[] open = keep(node.open, term -> needed[term] <= most);
        return new Node(node.taken, open, node.bound, node.stale || node.open.length - open.length > tooFew);
    }

    private boolean isWorthBounding(Node node) {
        return node.stale
                && node.open.length > 1
                && space.width(node.taken.terms()) + space.width(node.open) <= MOST_BOUNDED_TERMS;
    }

    /** Splits a node into the models that refuse a term, with all that contain it, and those that take it. */
    private void branch(Node node, int next, Deque<Node> stack, Consumer<Candidate> found) {
        stack.push(new Node(node.taken, keep(node.open, term -> !space.contains(term, next)), node.bound, true));
        Candidate larger = node.taken.plus(next);
        found.accept(larger);
        if (!larger.rulesOutLarger()) {
            int[] open = space.allowedWith(larger.terms(), keep(node.open, term -> term != next));
            stack.push(new Node(larger, open, node.bound, node.stale));
        }
    }

    /** Of the terms that can be taken now, the one whose refusal should lower the bound most: by its own gain, and about 1 for each term that goes with it. */
    private int choose(int[] open, double[] needed) {
        int best = 0;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int term : open) {
            if (needed[term] == space.width(term)) {
                double loss = gains[term];
                for (int other : open) {
                    loss += space.contains(other, term) ? 1 : 0;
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
