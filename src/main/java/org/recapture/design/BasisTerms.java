package org.recapture.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.recapture.data.History;
import org.recapture.poisson.Design;
import org.recapture.poisson.Irls;
import org.recapture.poisson.Observations;
import org.recapture.stats.Vectors;

/**
 * The functions of the history alone that a model's columns are made from, with each column's share in them. Those that
 * every column treats alike are merged, so a model of k and covariates has one. All are 0 for the empty history.
 */
final class BasisTerms {
    /** A column's share in a basis term. */
    record Share(int column, double weight, List<UnitFactor> factors) {}

    final Schema schema;

    /** The shares in each basis term after the intercept. */
    final List<List<Share>> shares;

    /** The shares in the shift after the first capture. */
    final List<Share> behaviour = new ArrayList<>();

    /** If the occasions are independent, the basis term of each. */
    final int @Nullable [] ofOccasion;

    BasisTerms(Schema model, boolean countsOnly) {
        int occasions = model.occasions();
        Map<Object, Piece> pieces = new LinkedHashMap<>();
        Map<Object, List<Share>> found = new HashMap<>();
        for (int j = 1; j <= occasions && !countsOnly; j++) {
            pieces.put(List.of(j), new Piece.Product(new int[] {j}));
        }
        for (int column = 1; column < model.columns(); column++) {
            for (Piece whole : model.pieces(column)) {
                Piece piece = whole instanceof Piece.Scaled scaled ? scaled.piece() : whole;
                List<UnitFactor> factors = whole instanceof Piece.Scaled scaled ? scaled.factors() : List.of();
                if (piece instanceof Piece.Behaviour shift) {
                    behaviour.add(new Share(column, shift.weight(), factors));
                } else {
                    pieces.computeIfAbsent(key(piece), key -> plain(piece, occasions));
                    found.computeIfAbsent(key(piece), key -> new ArrayList<>())
                            .add(new Share(
                                    column, piece instanceof Piece.Product product ? product.weight() : 1, factors));
                }
            }
        }
        Map<List<Share>, List<Piece>> merged = new LinkedHashMap<>();
        pieces.forEach(
                (key, piece) -> merged.computeIfAbsent(found.getOrDefault(key, List.of()), alike -> new ArrayList<>())
                        .add(piece));
        shares = List.copyOf(merged.keySet());
        schema = new Schema(
                occasions, merged.values().stream().map(Term::ofPieces).toList(), Exclusion.NONE);
        ofOccasion = countsOnly || pieces.size() > occasions
                ? null
                : IntStream.rangeClosed(1, occasions)
                        .map(j -> 1 + shares.indexOf(found.getOrDefault(List.of(j), List.of())))
                        .toArray();
    }

    private static Object key(Piece piece) {
        if (piece instanceof Piece.Product product) {
            return Arrays.stream(product.occasions()).boxed().toList();
        }
        return piece instanceof Piece.Count count
                ? List.of(count.from(), count.to(), Vectors.list(count.values()))
                : piece;
    }

    /** The piece without its weight, or its value for the empty history, which the intercepts take up. */
    private static Piece plain(Piece piece, int occasions) {
        double empty = piece.valueAt(History.empty(occasions));
        if (piece instanceof Piece.Count count) {
            return new Piece.Count(
                    count.from(), count.to(), Vectors.of(count.values().length, k -> count.values()[k] - empty));
        }
        return piece instanceof Piece.Product product
                ? new Piece.Product(product.occasions())
                : empty == 0 ? piece : new Piece.Opaque(history -> piece.valueAt(history) - empty);
    }

    /** The products of the basis terms over some rows that span the cells, and the empty history if it is asked for. */
    DMatrixRMaj products(Design cells, boolean withEmpty) {
        int size = schema.columns();
        if (ofOccasion != null) {
            return CommonOps_DDRM.identity(size);
        }
        List<double[]> rows = Irls.spanningRows(cells, Observations.ofTotals(Vectors.unit(size, 0)));
        DMatrixRMaj spanning = new DMatrixRMaj(rows.stream()
                .map(row -> Vectors.plus(row, withEmpty ? 0 : -1, rows.get(0)))
                .toArray(double[][]::new));
        return CommonOps_DDRM.multTransA(spanning, spanning, null);
    }
}
