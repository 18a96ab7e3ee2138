package org.recapture.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.data.Counts;
import org.recapture.data.Frequencies;
import org.recapture.design.Exclusion;
import org.recapture.design.LogLinearFit;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.glm.GlmFit;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/** Binds a closed model to data, and chooses how to fit it. */
final class ClosedFitter {
    /** From here on a heterogeneity column spans many orders of magnitude, and needs a close start. */
    private static final int LONG_STUDY = 20;

    private ClosedFitter() {}

    static ClosedFit fit(ClosedModel model, CaptureData given) {
        CaptureData data = model.maxCaptures > 0 ? given.frequencies() : given;
        if (data instanceof Census) {
            throw new InvalidInputException(
                    "A census table does not determine the log-linear closed models. Use schnabel, or give histories or a summary table.");
        }
        Schema schema = data instanceof Frequencies || data.occasions() >= LONG_STUDY
                ? schema(model, data)
                : rememberedSchema(model, data);
        ClosedFit fit;
        if (model.isNormal()) {
            fit = new DirectClosedFit(model, data, schema, new NormalModel(data, schema));
        } else if (model.base == Base.MTB) {
            Counts.requireOccasions(data.occasions(), 3, Schema.MOST_OCCASIONS, "Mtb");
            fit = new DirectClosedFit(model, data, schema, new TimeBehaviourModel(data.summary(), schema));
        } else {
            LogLinearFit core = LogLinearFit.of(schema, data, start(model, schema, data));
            fit = model.base.hasBehaviour() ? new BehaviourFit(model, core) : new InterceptFit(model, core);
        }
        return model.corrected ? new CorrectedFit(fit, BiasCorrection.apply(model, data, schema)) : fit;
    }

    /** A model's schema for some occasions. */
    record Compiled(List<String> occasionNames, Schema schema) {}

    // A long study's design is too large to keep, and cheap beside its fit.
    private static Schema rememberedSchema(ClosedModel model, CaptureData data) {
        Compiled last = model.compiled;
        if (last == null || !last.occasionNames.equals(data.occasionNames())) {
            last = new Compiled(data.occasionNames(), schema(model, data));
            model.compiled = last;
        }
        return last.schema;
    }

    /** The model's log-linear terms; for a Normal model or Mtb, those of the M0 or Mt inside it. */
    private static Schema schema(ClosedModel model, CaptureData data) {
        boolean countsOnly = data instanceof Frequencies;
        int occasions = occasions(model, data);
        Counts.requireOccasions(occasions, 2, Schema.MOST_OCCASIONS, "A closed model");
        if (countsOnly && model.base != Base.M0 && model.base.family != Base.Family.CUSTOM) {
            throw needsOccasions(model);
        }
        List<Term> terms = new ArrayList<>(
                countsOnly && model.base == Base.M0
                        ? List.of(Term.ofCaptures("k", k -> k))
                        : model.base.terms(countsOnly ? List.of() : data.occasionNames()));
        if (model.heterogeneity != null && !model.isNormal()) {
            terms.addAll(model.heterogeneity.terms("", 1, occasions));
        }
        terms.addAll(model.added);
        if (!model.bounded) {
            terms.replaceAll(Term::unbounded);
        }
        Schema schema = new Schema(occasions, terms, Exclusion.NONE);
        if (countsOnly && !schema.needsOnlyCounts()) {
            throw needsOccasions(model);
        }
        return schema;
    }

    private static InvalidInputException needsOccasions(ClosedModel model) {
        return new InvalidInputException(
                model.name()
                        + " needs to know on which occasions units were caught, and counts-only data do not say. Use M0 or Mh, or give the histories without --counts-only and --max-captures.");
    }

    /** The data's occasions, or for counts only the most captures that are fitted. */
    static int occasions(ClosedModel model, CaptureData data) {
        return data instanceof Frequencies || model.maxCaptures > 0
                ? fittedCaptures(model, data.frequencies())
                : data.occasions();
    }

    private static int fittedCaptures(ClosedModel model, Frequencies data) {
        int most = data.isUnbounded() ? Math.max(2, data.mostCaptures()) : data.occasions();
        if (!data.isUnbounded() && model.maxCaptures > most) {
            throw new InvalidInputException("--max-captures is " + model.maxCaptures + ", but there are only " + most
                    + " occasions. Give at most " + most + ".");
        }
        int fitted = model.maxCaptures > 0 ? model.maxCaptures : most;
        if (fitted > Schema.MOST_OCCASIONS) {
            throw new InvalidInputException("The fit would need the counts 1 to " + fitted + ". Give --max-captures "
                    + Schema.MOST_OCCASIONS + " or less; units above it still count as seen.");
        }
        return fitted;
    }

    private static double[] start(ClosedModel model, Schema schema, CaptureData data) {
        double[] start = new double[schema.columns()];
        if (data instanceof Frequencies counts) {
            if (model.base == Base.M0) {
                start[1] = Math.log((2 * counts.units(2) + 1)
                        / (counts.units(1) + 1)
                        / (counts.isUnbounded() ? 1 : counts.occasions()));
            }
        } else {
            start = schema.start(data.summary());
        }
        if (model.heterogeneity != null
                && schema.occasions() >= LONG_STUDY
                && model.base.family != Base.Family.CUSTOM) {
            int shared = schema.columns()
                    - model.added.size()
                    - model.heterogeneity.terms("", 1, schema.occasions()).size();
            GlmFit simpler = LogLinearFit.of(
                            schema.withTerms(schema.terms().subList(0, shared - 1)), data, Arrays.copyOf(start, shared))
                    .glm();
            if (simpler.status() != Status.FAILED
                    && Double.isFinite(simpler.linearPredictor(Vectors.unit(shared, 0)))) {
                return Arrays.copyOf(simpler.finitePart(), start.length);
            }
        }
        return start;
    }
}
