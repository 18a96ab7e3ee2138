package org.recapture.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recapture.Words;
import org.recapture.closed.Subgroup;
import org.recapture.imputation.Imputations;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Value;
import org.recapture.stats.Estimate;

/** The document of {@code fit}, {@code select} or {@code bayes} for several completed copies of a study. */
public final class ImputationsReport {
    private static final String RUBIN =
            "Each completed copy is analysed alone, and the logs of the unseen counts are pooled by the rules of Rubin (1987), Multiple Imputation for Nonresponse in Surveys.";
    private static final String DRAWS =
            "Each completed copy has its own posterior, and 100,000 draws are taken from them in turn. The estimate is their median, with equal-tailed limits.";

    private ImputationsReport() {}

    public static Document of(Imputations pooled, double level) {
        int decimals = pooled.isBayesian() ? 0 : 1;
        Document document = new Document("An estimate pooled over imputations", pooled.isBayesian() ? DRAWS : RUBIN)
                .estimable(pooled.abundance().isPresent())
                .warn(pooled.warnings(level))
                .captured(pooled.captured())
                .fact(Field.data("abundance"), Value.of(pooled.abundance()))
                .conclude(conclusion(pooled, decimals, level));
        parts(document, pooled.strata(), "strata", "stratum", decimals, level);
        parts(document, pooled.subtotals(), "subtotals", "strata", decimals, level);
        parts(document, pooled.subgroups(), "subgroups", "subgroup", decimals, level);
        if (!pooled.strata().isEmpty() || !pooled.subgroups().isEmpty()) {
            document.note("The number seen in a part is the least in any copy, so those numbers need not add up.");
        }
        parts(document, pooled.copies(), "imputations", "copy", decimals, level);
        return document;
    }

    private static String conclusion(Imputations pooled, int decimals, double level) {
        return pooled.abundance()
                .map(
                        size -> "By " + pooled.analysis() + ", pooled over "
                                + pooled.copies().size() + " completed copies, the population is about "
                                + RateSentences.withLimits(size, decimals, level) + "; "
                                + Words.number(pooled.captured())
                                + " were seen. The limits allow for the gaps only if each copy was a random draw of the missing values, from a model that has the lists in it.")
                .orElse("The copies give no pooled estimate; the warnings say why.");
    }

    private static void parts(
            Document document, List<Subgroup> parts, String key, String heading, int decimals, double level) {
        if (parts.isEmpty()) {
            return;
        }
        Map<String, Optional<Estimate>> sizes = new LinkedHashMap<>();
        parts.forEach(part -> sizes.put(part.name(), part.abundance()));
        document.add(CovariateParts.columns(parts, heading, decimals).table(key, "The " + key))
                .chart(() -> Charts.intervals(key, "Abundance", sizes, level));
    }
}
