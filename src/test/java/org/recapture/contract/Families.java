package org.recapture.contract;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.closed.Subgroup;
import org.recapture.design.ModelFit;
import org.recapture.glm.DenseDesign;
import org.recapture.glm.GlmFit;
import org.recapture.glm.PoissonGlm;
import org.recapture.open.OpenFit;
import org.recapture.open.OpenModel;
import org.recapture.open.PopanFit;
import org.recapture.open.PopanModel;
import org.recapture.open.RobustDesign;
import org.recapture.stats.Estimate;
import org.recapture.survival.CjsFit;
import org.recapture.survival.CjsModel;

/** Every kind of fit that the contract holds for. A new family adds a line to {@link #all}. */
final class Families {
    /**
     * One kind of fit.
     *
     * @param fit from a study and a c-hat
     * @param inner the fit of a model inside it
     * @param values those that do not depend on the coding
     * @param again fits the model that a fit says it is to the same data
     */
    record Family<F extends ModelFit>(
            String name,
            boolean open,
            BiFunction<FieldStudy, Double, F> fit,
            Function<FieldStudy, ModelFit> inner,
            Function<F, List<Optional<Estimate>>> values,
            BiFunction<F, FieldStudy, F> again) {
        FieldStudy study(int size, long seed) {
            return open ? FieldStudy.open(size, seed) : FieldStudy.closed(size, seed);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private Families() {}

    static List<Family<?>> all() {
        return List.of(
                closed("Mt", "M0"),
                closed("Mth Chao", "Mt"),
                closed("Mb", "M0"),
                closed("Mbh", "Mb"),
                closed("Mtb", "Mt"),
                closed("Mh Normal", "M0"),
                closed("M0 + effort + sex", "M0 + sex"),
                closed("Mt + sex*mass", "Mt + mass"),
                closed("Mth Darroch + mass + tau:sex + sex", "Mth Darroch + mass"),
                closed("Mb + sex + mass + d:sex", "Mb + mass"),
                closed("Mtb + sex + mass", "Mtb + mass"),
                withGaps("Mt + sex + c1:sex", "Mt + sex"),
                regression(),
                open(
                        "Jolly-Seber",
                        (study, chat) -> OpenModel.jollySeber().withChat(chat).fit(study.histories()),
                        "Mt"),
                open(
                        "robust design",
                        (study, chat) ->
                                RobustDesign.withPeriods(2, 3).withChat(chat).fit(study.histories()),
                        "M0"),
                cjs("~ group*mass", "~ effort"),
                cjs("~ new + mass", "time"),
                popan("time", "constant", "time"),
                popan("~ group", "~ effort", "constant"));
    }

    private static Family<ClosedFit> closed(String model, String inner) {
        return new Family<>(
                model,
                false,
                (study, chat) -> ClosedModel.parse(model)
                        .withOccasionCovariates(study.byOccasion())
                        .withChat(chat)
                        .fit(study.histories()),
                study -> ClosedModel.parse(inner).fit(study.histories()),
                Families::sizes,
                (fit, study) -> fit.design().fit(study.histories()));
    }

    private static Family<ClosedFit> withGaps(String model, String inner) {
        return new Family<>(
                model + ", with gaps",
                false,
                (study, chat) -> ClosedModel.parse(model).withChat(chat).fit(study.withGaps()),
                study -> ClosedModel.parse(inner).fit(study.withGaps()),
                Families::sizes,
                (fit, study) -> fit.design().fit(study.withGaps()));
    }

    /** The whole, and the males. */
    private static List<Optional<Estimate>> sizes(ClosedFit fit) {
        Subgroup males = fit.subgroups("sex").stream()
                .filter(group -> group.name().equals("M"))
                .findFirst()
                .orElseThrow();
        return List.of(fit.abundance(), males.abundance());
    }

    /** The catch of each occasion on its effort. */
    private static Family<GlmFit> regression() {
        Function<FieldStudy, double[]> catches =
                study -> study.histories().summary().captures();
        Function<FieldStudy, DenseDesign> line = study -> DenseDesign.of(Arrays.stream(study.effort())
                .mapToObj(effort -> new double[] {effort})
                .toArray(double[][]::new));
        return new Family<>(
                "a plain regression",
                false,
                (study, chat) -> PoissonGlm.unbounded().withChat(chat).fit(line.apply(study), catches.apply(study)),
                study -> PoissonGlm.unbounded()
                        .fit(DenseDesign.of(new double[FieldStudy.OCCASIONS][0]), catches.apply(study)),
                fit -> List.of(),
                (fit, study) -> PoissonGlm.unbounded()
                        .withChat(fit.goodnessOfFit().chat())
                        .fit(fit.design(), catches.apply(study)));
    }

    private static Family<OpenFit> open(String name, BiFunction<FieldStudy, Double, OpenFit> fit, String inner) {
        return new Family<>(
                name,
                true,
                fit,
                study -> ClosedModel.parse(inner).fit(study.histories()),
                own -> List.of(own.survival(1), own.abundance(2), own.captureProbability(2), own.total()),
                (own, study) -> own.design().fit(study.histories()));
    }

    private static Family<CjsFit> cjs(String survival, String capture) {
        return new Family<>(
                "cjs " + survival + ", " + capture,
                true,
                (study, chat) -> CjsModel.of(survival, capture)
                        .withOccasionCovariates(study.byOccasion())
                        .withChat(chat)
                        .fit(study.groups()),
                study -> CjsModel.of("~ mass", "constant").fit(study.groups()),
                fit -> List.of(
                        fit.strata().get("males").survival(2),
                        fit.strata().get("others").captureProbability(3)),
                (fit, study) -> fit.model().fit(study.groups()));
    }

    private static Family<PopanFit> popan(String survival, String capture, String entry) {
        return new Family<>(
                "popan " + survival + ", " + capture + ", " + entry,
                true,
                (study, chat) -> PopanModel.of(survival, capture, entry)
                        .withOccasionCovariates(study.byOccasion())
                        .withChat(chat)
                        .fit(study.groups()),
                study -> PopanModel.of("constant", "constant", "constant").fit(study.groups()),
                fit -> List.of(
                        fit.groups().get("males").survival(2),
                        fit.groups().get("males").abundance(3),
                        fit.groups().get("others").superpopulation()),
                (fit, study) -> fit.model().fit(study.groups()));
    }
}
