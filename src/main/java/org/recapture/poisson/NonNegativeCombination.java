package org.recapture.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recapture.stats.Vectors;

/** The non-negative combination of some vectors that is nearest a target (Lawson and Hanson 1974), grown one vector at a time. */
final class NonNegativeCombination {
    /** Separates a weight that is needed from one that is rounding. */
    private static final double POSITIVE = 1e-6;

    private final double[] target;
    private final List<Member> members = new ArrayList<>();

    /** The Q of the members' QR decomposition. */
    private final List<double[]> orthonormal = new ArrayList<>();

    private static final class Member {
        final double[] origin;

        /** Its column of R. */
        final double[] column;

        double weight;

        Member(double[] origin, double[] column) {
            this.origin = origin;
            this.column = column;
        }
    }

    NonNegativeCombination(double[] target) {
        this.target = target;
    }

    double[] residual() {
        double[] residual = target.clone();
        orthogonalize(residual);
        return residual;
    }

    /** The origins of the vectors whose weight is clearly positive. */
    List<double[]> support() {
        return members.stream()
                .filter(member -> member.weight > POSITIVE)
                .map(member -> member.origin)
                .toList();
    }

    /** Adds a vector that has a positive product with the residual. Returns false if rounding makes it useless. */
    boolean add(double[] vector, double[] origin) {
        double[] rest = Vectors.times(1 / Vectors.norm(vector), vector);
        Member added = new Member(origin, Arrays.copyOf(orthogonalize(rest), members.size() + 1));
        added.column[members.size()] = Vectors.norm(rest);
        orthonormal.add(Vectors.times(1 / Vectors.norm(rest), rest));
        members.add(added);
        while (true) {
            double[] wanted = leastSquares();
            int blocking = -1;
            double reach = 1;
            for (int i = 0; i < wanted.length; i++) {
                double weight = members.get(i).weight;
                if (wanted[i] < 0 && weight / (weight - wanted[i]) <= reach) {
                    reach = weight / (weight - wanted[i]);
                    blocking = i;
                }
            }
            for (int i = 0; i < wanted.length; i++) {
                members.get(i).weight += reach * (wanted[i] - members.get(i).weight);
            }
            if (blocking < 0) {
                return members.contains(added);
            }
            remove(blocking);
        }
    }

    /** Drops a member, and makes R triangular again by Givens rotations. */
    private void remove(int index) {
        members.remove(index);
        for (int i = index; i < members.size(); i++) {
            double[] pivot = members.get(i).column;
            double length = Math.sqrt(pivot[i] * pivot[i] + pivot[i + 1] * pivot[i + 1]);
            double cos = pivot[i] / length;
            double sin = pivot[i + 1] / length;
            for (Member later : members.subList(i, members.size())) {
                double upper = later.column[i];
                later.column[i] = cos * upper + sin * later.column[i + 1];
                later.column[i + 1] = cos * later.column[i + 1] - sin * upper;
            }
            double[] first = orthonormal.get(i);
            double[] second = orthonormal.get(i + 1);
            for (int j = 0; j < first.length; j++) {
                double upper = first[j];
                first[j] = cos * upper + sin * second[j];
                second[j] = cos * second[j] - sin * upper;
            }
        }
        orthonormal.remove(members.size());
    }

    private double[] leastSquares() {
        double[] weights = new double[members.size()];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Vectors.dot(orthonormal.get(i), target);
        }
        for (int i = weights.length - 1; i >= 0; i--) {
            double[] column = members.get(i).column;
            weights[i] /= column[i];
            for (int j = 0; j < i; j++) {
                weights[j] -= weights[i] * column[j];
            }
        }
        return weights;
    }

    // Two passes keep a small remainder orthogonal to full precision.
    private double[] orthogonalize(double[] vector) {
        double[] parts = new double[orthonormal.size()];
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < parts.length; i++) {
                double part = Vectors.dot(orthonormal.get(i), vector);
                Vectors.addTo(vector, -part, orthonormal.get(i));
                parts[i] += part;
            }
        }
        return parts;
    }
}
