package org.recapture.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recapture.stats.Vectors;

/** The non-negative combination of some vectors that is nearest a target (Lawson and Hanson 1974), grown one vector at a time. */
final class NonNegativeCombination {
    private final double[] target;
    private final List<Member> members = new ArrayList<>();

    /** The members' QR decomposition: its orthonormal vectors and the columns of R. */
    private final List<double[]> orthonormal = new ArrayList<>();

    private final List<double[]> triangle = new ArrayList<>();

    private static final class Member {
        final double[] vector;
        final double[] origin;
        double weight;

        Member(double[] vector, double[] origin) {
            this.vector = vector;
            this.origin = origin;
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
                .filter(member -> member.weight > 1e-6)
                .map(member -> member.origin)
                .toList();
    }

    /** Adds a vector that has a positive product with the residual. Returns false if rounding makes it useless. */
    boolean add(double[] vector, double[] origin) {
        Member added = new Member(Vectors.times(1 / Vectors.norm(vector), vector), origin);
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
            members.remove(blocking);
            orthonormal.subList(blocking, orthonormal.size()).clear();
            triangle.subList(blocking, triangle.size()).clear();
        }
    }

    private double[] leastSquares() {
        while (orthonormal.size() < members.size()) {
            double[] rest = members.get(orthonormal.size()).vector.clone();
            double[] column = Arrays.copyOf(orthogonalize(rest), orthonormal.size() + 1);
            column[column.length - 1] = Vectors.norm(rest);
            triangle.add(column);
            orthonormal.add(Vectors.times(1 / column[column.length - 1], rest));
        }
        double[] weights = orthogonalize(target.clone());
        for (int i = weights.length - 1; i >= 0; i--) {
            double[] column = triangle.get(i);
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
