package org.recapture.cli;

import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The library's messages name Java calls, and this puts the command line's words in their place. A call stands as
 * {@code withCount(...)}, or with its arguments as {@code withCount("size")}.
 */
final class Glossary {
    private Glossary() {}

    /** Compiled only for a message that may hold a call. */
    static final class Calls {
        /** Calls whose arguments become an option's value. */
        static final Map<String, String> OPTIONS = Map.ofEntries(
                Map.entry("withColumns", "--columns"),
                Map.entry("withCount", "--count"),
                Map.entry("where", "--where"),
                Map.entry("withNotCaught", "--not-caught"),
                Map.entry("withRenamed", "--rename"),
                Map.entry("withYearStart", "--year-starts"),
                Map.entry("withStratumTimes", "--stratum-times"),
                Map.entry("withLayout", "--layout"),
                Map.entry("withId", "--id"),
                Map.entry("withTime", "--time"),
                Map.entry("withPeriod", "--per"),
                Map.entry("withDateFormat", "--date-format"),
                Map.entry("withSheet", "--sheet"),
                Map.entry("withGroups", "--groups"),
                Map.entry("withMaxDraws", "--max-draws"),
                Map.entry("withClasses", "--classes"),
                Map.entry("withWindow", "--window"),
                Map.entry("withMaxFits", "--max-fits"),
                Map.entry("withChat", "--chat"),
                Map.entry("CjsModel.at", "--at"),
                Map.entry("withOccasions", "--occasions"),
                Map.entry("CaptureFiles.readStrata", "--by"),
                Map.entry("Histories.keep", "--keep"),
                Map.entry("Histories.pool", "--pool"),
                Map.entry("withIntervals", "--intervals"),
                Map.entry("RobustDesign.withPeriods", "--periods"),
                Map.entry("withMaxCaptures", "--max-captures"),
                Map.entry("withMaxOrder", "--max-order"),
                Map.entry("withForced", "--force"),
                Map.entry("withHeterogeneity", "--heterogeneity"),
                Map.entry("ListSearch.bootstrap", "--bootstrap"),
                Map.entry("withPopulation", "--population"),
                Map.entry("CaptureFiles.readDesign", "--design"));

        /** Calls and names that stand for fixed words. */
        static final Map<String, String> PHRASES = Map.ofEntries(
                Map.entry("withoutCount()", "--count none"),
                Map.entry("Reports.withProfiles()", "--profile"),
                Map.entry("withMissingSeparate()", "--missing separate"),
                Map.entry("withAnyCapture()", "--caught any"),
                Map.entry("withUnboundedOccasions()", "--occasions unbounded"),
                Map.entry("ListSearch.pruned()", "--search pruned"),
                Map.entry("BayesModel.latent()", "--model latent"),
                Map.entry("ListSearch.stepwise()", "--search stepwise"),
                Map.entry("ListSearch.exhaustive()", "--search exhaustive"),
                Map.entry("unconstrained()", "--unconstrained"),
                Map.entry("RobustDesign.countsOnly()", "--counts-only"),
                Map.entry("CormackCheck.first(...)", "cormack1"),
                Map.entry("Recapture.closedp(...)", "closedp"),
                Map.entry("Recapture.openp(...)", "openp"),
                Map.entry("CjsModel.of(...)", "cjs"),
                Map.entry("ComponentTests.of(...)", "gof"),
                Map.entry("JollySeber.of(...)", "jolly-seber"),
                Map.entry("Schnabel.of(...)", "schnabel"),
                Map.entry("PopanSearch.all()", "popan"));

        private static final Pattern CALL = Pattern.compile(
                "(?<![\\w.'])((?:[A-Z]\\w+\\.)?[a-z]\\w+)\\((\\.\\.\\.|(?:\"[^\"]*\"|[\\w.]+)(?:, (?:\"[^\"]*\"|[\\w.]+))*)?\\)");

        private static final Pattern ARGUMENT = Pattern.compile("\"([^\"]*)\"|(?:[A-Z][\\w.]*\\.([A-Z]+))|([\\w.]+)");

        private Calls() {}
    }

    static String translate(String message) {
        // Most messages have no call, and skipping the regular expressions speeds up the start.
        int bracket = message.indexOf('(', 1);
        while (bracket > 0 && !Character.isLetter(message.charAt(bracket - 1))) {
            bracket = message.indexOf('(', bracket + 1);
        }
        if (bracket < 0) {
            return message;
        }
        return Calls.CALL.matcher(message).replaceAll(call -> Matcher.quoteReplacement(words(call)));
    }

    private static String words(MatchResult call) {
        String option = Calls.OPTIONS.get(call.group(1));
        if (Calls.PHRASES.containsKey(call.group()) || option == null) {
            return Calls.PHRASES.getOrDefault(call.group(), call.group());
        }
        if (call.group(2) == null || call.group(2).equals("...")) {
            return option;
        }
        return option + " "
                + Spelling.forShell(Calls.ARGUMENT
                        .matcher(call.group(2))
                        .results()
                        .map(argument -> argument.group(1) != null
                                ? argument.group(1)
                                : argument.group(2) != null
                                        ? argument.group(2).toLowerCase(Locale.ROOT)
                                        : argument.group(3))
                        .collect(Collectors.joining(",")));
    }
}
