package org.recapture.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.recapture.Samples;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.loglinear.Starts;
import org.recapture.open.OpenFit;
import org.recapture.open.OpenModel;
import org.recapture.poisson.GlmSolution;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Status;

/** The trellis, the dense matrix and a summary table must give the same fits, statuses included. */
class BothDesignsTest {
    private static List<Term> terms(Random random, int t) {
        List<Term> terms = new ArrayList<>();
        if (random.nextBoolean()) {
            terms.add(Term.captures("k", 1, t));
        } else {
            IntStream.rangeClosed(1, t).forEach(j -> terms.add(Term.caughtOn("c" + j, j)));
        }
        switch (random.nextInt(6)) {
            case 0 -> terms.addAll(Heterogeneity.chao().terms("", 1, t));
            case 1 ->
                terms.addAll(List.of(Heterogeneity.poisson(2), Heterogeneity.darroch(), Heterogeneity.gamma(3.5))
                        .get(random.nextInt(3))
                        .terms("", 1, t));
            case 2 ->
                terms.addAll(List.of(
                        Term.ofFirstCapture("first", first -> first - 1),
                        Term.ofLastCapture("last", last -> last * last)));
            case 3 ->
                IntStream.range(1, t)
                        .forEach(j -> terms.addAll(List.of(
                                Term.firstAfter("a" + j, j).nonNegative(),
                                Term.lastBy("b" + j, j).nonNegative())));
            case 4 ->
                IntStream.range(0, t)
                        .forEach(i ->
                                terms.add(Term.caughtOn("pair" + i, 1 + random.nextInt(t), 1 + random.nextInt(t))));
            default -> terms.addAll(Heterogeneity.chao().terms("", 2, t));
        }
        return terms;
    }

    @Property(seed = "3")
    void trellisAndMatrixAgree(@ForAll long seed) {
        Random random = new Random(seed);
        int t = 3 + random.nextInt(5);
        Histories data = Samples.sparse(random, t);
        Exclusion drawn = random.nextInt(3) > 0
                ? Exclusion.NONE
                : Exclusion.NONE
                        .plusCaptures(2 + random.nextInt(t - 1))
                        .plusHistories(History.all(t).get(random.nextInt((1 << t) - 1)));
        Schema schema = new Schema(
                t,
                terms(random, t),
                data.rows().stream().allMatch(row -> drawn.covers(row.history())) ? Exclusion.NONE : drawn);
        GlmSolution dense =
                schema.engine(1).solve(schema.dense(), schema.observations(data), new double[schema.columns()]);
        GlmSolution trellis =
                schema.engine(1).solve(schema.trellis(), schema.observations(data), Starts.of(schema, data.summary()));
        assertThat(dense.status()).isNotEqualTo(Status.FAILED);
        assertSame(schema, trellis, dense);
        assertClose(
                trellis.goodnessOfFit().deviance().orElseThrow(),
                dense.goodnessOfFit().deviance().orElseThrow(),
                1e-8);
    }

    @Property(seed = "4")
    void aSummaryGivesTheFitOfItsHistories(@ForAll long seed) {
        Random random = new Random(seed);
        Histories data = Samples.sparse(random, 3 + random.nextInt(6));
        for (ClosedModel model : ClosedModel.standard(data)) {
            ClosedFit whole = model.fit(data);
            ClosedFit summary = model.fit(data.summary());
            assertThat(summary.status())
                    .as(model.name())
                    .isEqualTo(whole.status())
                    .isNotEqualTo(Status.FAILED);
            Samples.assertSame(summary.abundance(), whole.abundance());
        }
        OpenFit whole = OpenModel.jollySeber().fit(data);
        OpenFit summary = OpenModel.jollySeber().fit(data.summary());
        assertThat(summary.status()).isEqualTo(whole.status()).isNotEqualTo(Status.FAILED);
        for (int i = 1; i < data.occasions(); i++) {
            Samples.assertSame(summary.survival(i), whole.survival(i));
            Samples.assertSame(summary.abundance(i), whole.abundance(i));
        }
    }

    private static void assertSame(Schema schema, GlmSolution one, GlmSolution other) {
        assertThat(one.status()).isEqualTo(other.status());
        assertThat(one.goodnessOfFit().df()).isEqualTo(other.goodnessOfFit().df());
        List<Coefficient> mine = one.coefficients(schema.names(), 0);
        List<Coefficient> theirs = other.coefficients(schema.names(), 0);
        for (int j = 0; j < mine.size(); j++) {
            assertThat(mine.get(j).state())
                    .as(mine.get(j).name())
                    .isEqualTo(theirs.get(j).state());
            Samples.assertSame(mine.get(j).estimate(), theirs.get(j).estimate());
        }
        double[] empty = schema.row(History.empty(schema.occasions()));
        assertClose(one.linearPredictor(empty), other.linearPredictor(empty), 1e-6);
    }
}
