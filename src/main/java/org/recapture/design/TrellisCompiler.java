package org.recapture.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.data.History;
import org.recapture.poisson.Design;
import org.recapture.poisson.TrellisBuilder;

/**
 * Builds the smallest state machine that a schema's terms need. A state holds the phase (not yet seen, seen, or seen for
 * the last time), the captures so far in each counted run, the past captures that a later product needs, and the place
 * among the excluded histories.
 */
final class TrellisCompiler {
    private static final int MOST_EDGES = 1_500_000;

    /** The states of one layer times the columns. */
    private static final int MOST_LAYER_ENTRIES = 2_000_000;

    private static final int UNSEEN = 0;
    private static final int SEEN = 1;
    private static final int GONE = 2;
    private static final int PHASE = 0;
    private static final int PREFIX = 1;
    private static final int COUNTS = 2;

    private final Schema schema;
    private final int occasions;
    private final List<List<Placed>> due = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();
    private final int[] neededUntil;

    /** A tree of the excluded histories' beginnings: each node's child for a miss and a capture. Node 0 is off the tree. */
    private final List<int[]> prefixes = new ArrayList<>(List.of(new int[2], new int[2]));

    private final int excludedRun;
    private boolean tracksLast;

    private record Placed(int column, Summand summand, int run) {}

    private record Run(int from, int to, int most) {}

    private record State(int[] slots) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof State state && Arrays.equals(slots, state.slots);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(slots);
        }
    }

    TrellisCompiler(Schema schema) {
        this.schema = schema;
        occasions = schema.occasions();
        neededUntil = new int[occasions + 1];
        for (int occasion = 0; occasion <= occasions; occasion++) {
            due.add(new ArrayList<>());
        }
        for (int column = 1; column < schema.columns(); column++) {
            for (Summand summand : schema.summands(column)) {
                place(column, summand);
            }
        }
        Set<Integer> counts = schema.exclusion().captures();
        excludedRun = counts.isEmpty() ? -1 : run(1, occasions, Collections.max(counts) + 1);
        for (History history : schema.exclusion().histories()) {
            int node = 1;
            for (int occasion = 1; occasion <= occasions; occasion++) {
                int[] children = prefixes.get(node);
                int side = history.caught(occasion) ? 1 : 0;
                if (children[side] == 0) {
                    children[side] = prefixes.size();
                    prefixes.add(new int[2]);
                }
                node = children[side];
            }
        }
    }

    private void place(int column, Summand summand) {
        if (summand instanceof Summand.Product product) {
            due.get(product.last()).add(new Placed(column, summand, -1));
            product.extend(neededUntil);
        } else if (summand instanceof Summand.Count count) {
            due.get(count.to())
                    .add(new Placed(column, summand, run(count.from(), count.to(), count.values().length - 1)));
        } else if (summand instanceof Summand.FirstAfter after) {
            due.get(Math.max(1, after.occasion())).add(new Placed(column, summand, -1));
        } else if (summand instanceof Summand.LastBy by) {
            tracksLast = true;
            due.get(by.occasion()).add(new Placed(column, summand, -1));
        }
    }

    private int run(int from, int to, int most) {
        for (int i = 0; i < runs.size(); i++) {
            if (runs.get(i).from == from && runs.get(i).to == to) {
                runs.set(i, new Run(from, to, Math.max(most, runs.get(i).most)));
                return i;
            }
        }
        runs.add(new Run(from, to, most));
        return runs.size() - 1;
    }

    Design compile() {
        TrellisBuilder trellis = new TrellisBuilder(schema.columns());
        int[] start = new int[COUNTS + runs.size() + occasions / 32 + 1];
        start[PREFIX] = schema.exclusion().histories().isEmpty() ? 0 : 1;
        List<int[]> layer = List.of(start);
        int firstNode = 0;
        for (int occasion = 1; occasion <= occasions; occasion++) {
            int firstTarget = firstNode + layer.size();
            int[] forget = forgetting(occasion);
            Map<State, Integer> numbers = new HashMap<>();
            List<int[]> next = new ArrayList<>();
            for (int source = 0; source < layer.size(); source++) {
                // A miss, a capture, and a capture that is the unit's last.
                for (int move = 0; move < (layer.get(source)[PHASE] == GONE ? 1 : tracksLast ? 3 : 2); move++) {
                    int[] slots = advance(layer.get(source), occasion, move);
                    if (occasion == occasions && !accepts(slots)) {
                        continue;
                    }
                    for (Placed placed : due.get(occasion)) {
                        trellis.feature(placed.column, value(placed, slots));
                    }
                    for (int slot = 0; slot < slots.length; slot++) {
                        slots[slot] &= forget[slot];
                    }
                    Integer known = numbers.putIfAbsent(new State(slots), next.size());
                    trellis.edge(firstNode + source, firstTarget + (known == null ? next.size() : known));
                    if (known == null) {
                        next.add(slots);
                    }
                }
                checkSize(trellis.edges(), next.size());
            }
            trellis.endLayer();
            firstNode = firstTarget;
            layer = next;
        }
        return trellis.build(firstNode);
    }

    private void checkSize(int edges, int width) {
        if (edges > MOST_EDGES || (long) width * Math.max(16, schema.columns()) > MOST_LAYER_ENTRIES) {
            throw new InvalidInputException(Message.of(
                    "The model ties too many of the " + occasions
                            + " occasions together to fit in memory. Use fewer interactions between distant occasions, or merge occasions with ",
                    Setting.POOL,
                    "."));
        }
    }

    private int[] advance(int[] before, int occasion, int move) {
        int[] slots = before.clone();
        slots[PREFIX] = prefixes.get(slots[PREFIX])[Math.min(move, 1)];
        if (move > 0) {
            slots[PHASE] = move == 1 ? SEEN : GONE;
            slots[memorySlot(occasion)] |= 1 << occasion;
            for (int i = 0; i < runs.size(); i++) {
                Run run = runs.get(i);
                if (run.from <= occasion && occasion <= run.to) {
                    slots[COUNTS + i] = Math.min(run.most, slots[COUNTS + i] + 1);
                }
            }
        }
        return slots;
    }

    private boolean accepts(int[] slots) {
        return slots[PHASE] == (tracksLast ? GONE : SEEN)
                && slots[PREFIX] == 0
                && (excludedRun < 0 || !schema.exclusion().captures().contains(slots[COUNTS + excludedRun]));
    }

    private double value(Placed placed, int[] slots) {
        if (placed.summand instanceof Summand.Product product) {
            for (int occasion : product.occasions()) {
                if ((slots[memorySlot(occasion)] & 1 << occasion) == 0) {
                    return 0;
                }
            }
            return product.weight();
        }
        if (placed.summand instanceof Summand.Count count) {
            return count.valueAt(slots[COUNTS + placed.run]);
        }
        if (placed.summand instanceof Summand.FirstAfter after) {
            return after.occasion() == 0 || slots[PHASE] == UNSEEN ? after.weight() : 0;
        }
        return slots[PHASE] == GONE ? ((Summand.LastBy) placed.summand).weight() : 0;
    }

    /** Masks that clear what no later occasion needs, so that states merge. After the last occasion that is everything. */
    private int[] forgetting(int now) {
        int[] masks = new int[memorySlot(occasions) + 1];
        if (now < occasions) {
            masks[PHASE] = -1;
            masks[PREFIX] = -1;
            for (int i = 0; i < runs.size(); i++) {
                masks[COUNTS + i] = runs.get(i).to > now ? -1 : 0;
            }
            for (int past = 1; past <= now; past++) {
                masks[memorySlot(past)] |= neededUntil[past] > now ? 1 << past : 0;
            }
        }
        return masks;
    }

    private int memorySlot(int occasion) {
        return COUNTS + runs.size() + occasion / 32;
    }
}
