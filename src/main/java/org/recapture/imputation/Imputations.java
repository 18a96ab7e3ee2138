package org.recapture.imputation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Setting;
import org.recapture.Steps;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.bayes.BayesModel;
import org.recapture.bayes.GraphModel;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.closed.Subgroup;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.CrossedStrata;
import org.recapture.selection.ListSearch;
import org.recapture.selection.SearchResult;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;

/**
 * One estimate from several completed copies of a study, whose limits allow for how the copies differ. Each copy is
 * analysed alone. Read them as strata, with their column first; any further columns make strata within each copy,
 * if the map is the one that was read and not a copy of it.
 *
 * <pre>{@code
 * Map<String, CaptureData> copies = CaptureFiles.readStrata(file, "copy", ReadOptions.defaults().withCovariates("sex"));
 * Imputations pooled = Imputations.of(copies, ClosedModel.parse("Mt + sex").withSubgroups("sex"));
 * }</pre>
 *
 * @since 0.3.0
 */
public final class Imputations implements Reportable {
    private final List<Copy> copies;
    private final Pooling pooling;
    private final String analysis;
    private final Warnings.Builder unpooled = Warnings.builder();
    private final Subgroup whole;
    private final List<Subgroup> subgroups;
    private final List<Subgroup> strata;
    private final List<Subgroup> subtotals;

    private Imputations(List<Copy> copies, Pooling pooling, String analysis) {
        this.copies = copies;
        this.pooling = pooling;
        this.analysis = analysis;
        whole = pool("", copies.stream().map(Copy::whole).toList());
        subgroups = poolEach(Copy::subgroups);
        strata = poolEach(Copy::strata);
        subtotals = poolEach(Copy::subtotals);
    }

    /** Fits a model to each copy, and pools the estimates by Rubin's rules. */
    public static Imputations of(Map<String, ? extends CaptureData> copies, ClosedModel model) {
        Require.nonNull(model, "model");
        return byRubin(copies, model.name(), data -> {
            ClosedFit fit = model.fit(data);
            return new Copy.Finding(
                    fit.abundance().filter(size -> !fit.isCollapsed()),
                    fit.subgroups(),
                    Copy.withVerdict(fit.warnings(), fit.fitTest()));
        });
    }

    /** Searches each copy, and pools the averaged estimates, or a stepwise search's best, by Rubin's rules. */
    public static Imputations of(Map<String, ? extends CaptureData> copies, ListSearch search) {
        Require.nonNull(search, "search");
        return byRubin(
                copies,
                search.isStepwise() ? "each copy's stepwise search" : "each copy's average over its models",
                data -> {
                    SearchResult result = search.run(data);
                    List<String> warnings = Copy.withVerdict(result.warnings(), result.fitTest());
                    return result.isStepwise()
                            ? new Copy.Finding(
                                    result.best().flatMap(ClosedFit::abundance),
                                    result.best().map(ClosedFit::subgroups).orElse(List.of()),
                                    warnings)
                            : new Copy.Finding(result.averaged(), result.averagedSubgroups(), warnings);
                });
    }

    /** Finds each copy's posterior, and takes the quantiles of 100,000 draws from them in turn. The seed is that of the draws. */
    public static Imputations of(Map<String, ? extends CaptureData> copies, BayesModel<?> model, long seed) {
        Require.nonNull(model, "model");
        List<Copy> analysed = analyse(copies, (name, strata) -> Copy.of(name, model.fit(strata, seed)));
        return new Imputations(
                analysed,
                new Pooling.ByDraws(seed),
                model instanceof GraphModel ? "the average over graphs" : "latent classes");
    }

    private static Imputations byRubin(
            Map<String, ? extends CaptureData> copies, String name, Function<CaptureData, Copy.Finding> analysis) {
        return new Imputations(
                analyse(copies, (copy, strata) -> Copy.of(copy, strata, analysis)), new Pooling.ByRubin(), name);
    }

    private static List<Copy> analyse(
            Map<String, ? extends CaptureData> copies, BiFunction<String, CrossedStrata, Copy> analysis) {
        Require.noNulls(copies, "copies");
        Map<String, CrossedStrata> parts = CrossedStrata.of(copies).byFirstColumn();
        if (parts.size() < 2) {
            throw new InvalidInputException(
                    "The data have " + (parts.isEmpty() ? "no" : "only one")
                            + " completed copy of the study. Stack at least two, since their differences measure what the gaps leave unknown.");
        }
        requireAlikeInGaps(parts);
        return Steps.each("Copies", List.copyOf(parts.entrySet()), copy -> {
            try {
                return analysis.apply(copy.getKey(), copy.getValue());
            } catch (InvalidInputException refusal) {
                throw refusal.between("Copy " + Words.printable(copy.getKey()) + ": ", "");
            }
        });
    }

    /** Imputation programs can write the original data as one more copy. */
    private static void requireAlikeInGaps(Map<String, CrossedStrata> copies) {
        List<String> withGaps = copies.entrySet().stream()
                .filter(copy -> copy.getValue().values().stream()
                        .flatMap(data -> data.units().covariates().stream())
                        .anyMatch(Covariate::hasGaps))
                .map(Map.Entry::getKey)
                .toList();
        if (!withGaps.isEmpty() && withGaps.size() < copies.size()) {
            throw new InvalidInputException(Message.of(
                    "Copy " + Words.printable(withGaps.get(0))
                            + " has gaps that others lack, so it is not completed. If it is the original data, leave it out using ",
                    Setting.WHERE,
                    "."));
        }
    }

    private List<Subgroup> poolEach(Function<Copy, List<Part>> kind) {
        Map<String, Part[]> byName = new LinkedHashMap<>();
        for (int copy = 0; copy < copies.size(); copy++) {
            for (Part part : kind.apply(copies.get(copy))) {
                byName.computeIfAbsent(part.name(), this::absentFromAll)[copy] = part;
            }
        }
        return byName.entrySet().stream()
                .map(parts -> pool(parts.getKey(), List.of(parts.getValue())))
                .toList();
    }

    private Part[] absentFromAll(String name) {
        return Collections.nCopies(copies.size(), Part.absent(name)).toArray(Part[]::new);
    }

    /** The name is empty for the whole. */
    private Subgroup pool(String name, List<Part> parts) {
        double seen = parts.stream().mapToDouble(Part::captured).min().orElseThrow();
        List<String> lacking = IntStream.range(0, parts.size())
                .filter(copy -> !pooling.takes(parts.get(copy), seen))
                .mapToObj(copy -> copies.get(copy).whole().name())
                .toList();
        if (lacking.isEmpty()) {
            return new Subgroup(name, seen, Optional.of(pooling.pool(parts, seen)));
        }
        String fault = parts.stream().allMatch(part -> part.abundance().isPresent())
                ? " gave no estimate above the number seen"
                : " gave no estimate for it, or for a stratum of it";
        unpooled.add("There is no pooled estimate for " + (name.isEmpty() ? "the whole" : name) + ", because "
                + copiesNamed(lacking) + fault
                + ". Leaving a copy out would bias the rest. Use a simpler model, or coarser levels.");
        return new Subgroup(name, seen, Optional.empty());
    }

    private String copiesNamed(List<String> names) {
        return names.size() == copies.size()
                ? "every copy"
                : (names.size() == 1 ? "copy " : "copies ") + Words.list(names);
    }

    /** The least number of units seen in any copy. */
    public double captured() {
        return whole.captured();
    }

    /** The pooled size of the population; empty if a copy has no estimate, and the warnings say which. */
    public Optional<Estimate> abundance() {
        return whole.abundance();
    }

    /** Each copy's own estimate, under its name. */
    public List<Subgroup> copies() {
        return copies.stream()
                .map(copy -> new Subgroup(
                        copy.whole().name(),
                        copy.whole().captured(),
                        copy.whole().abundance()))
                .toList();
    }

    /** The subgroups of the model or search, added over any strata and pooled alike. */
    public List<Subgroup> subgroups() {
        return subgroups;
    }

    /** Any strata within the copies, pooled alike. */
    public List<Subgroup> strata() {
        return strata;
    }

    /** If several columns divide each copy, one for each level of each, pooled alike. */
    public List<Subgroup> subtotals() {
        return subtotals;
    }

    /** What was done to each copy, in words. */
    @Internal
    public String analysis() {
        return analysis;
    }

    @Internal
    public boolean isBayesian() {
        return pooling instanceof Pooling.ByDraws;
    }

    /** What a reader of the limits at this level must know: what could not be pooled, and each warning of the copies, once. */
    public List<String> warnings(double level) {
        Distributions.checkLevel(level);
        Warnings.Builder warnings = Warnings.builder().addAll(unpooled.build());
        double most = copies.stream()
                .mapToDouble(copy -> copy.whole().captured())
                .max()
                .orElseThrow();
        if (most > captured()) {
            warnings.add(
                    "The copies have from " + Words.number(captured()) + " to " + Words.number(most)
                            + " units. Unless the matching of the lists was imputed too, each should have them all; check the column that names the copies.");
        }
        Map<Message, List<String>> sharers = new LinkedHashMap<>();
        for (Copy copy : copies) {
            for (Message warning : Warnings.copyOf(copy.warnings().apply(level)).messages()) {
                sharers.computeIfAbsent(warning, any -> new ArrayList<>())
                        .add(copy.whole().name());
            }
        }
        sharers.forEach((warning, names) -> warnings.add(Message.of("In " + copiesNamed(names) + ": ", warning)));
        return warnings.build();
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
