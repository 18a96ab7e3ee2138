package org.recapture.io.layouts;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.io.bytes.Source;
import org.recapture.io.bytes.TextInput;
import org.recapture.io.rows.Cells;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.MarkStatements;
import org.recapture.stats.Vectors;

/** Reads MARK's .inp format: a history, a count for each group, and any covariates. A negative count is units lost on capture. */
final class MarkFile {
    private static final int MOST_GROUPS = 200;

    /** Compiled only for a file that may be one. */
    private static final class Forms {
        static final Pattern START = Pattern.compile(
                "\\s*(/\\*|(?i:proc\\s|glabel\\s*\\()|[0-9A-Za-z.]{2,}+\\s++-?\\d[-\\d.\\s]*+;[ \\t]*+(\\n|/\\*|$|[01]{2,}\\s))");
        static final Pattern SETTING =
                Pattern.compile("(?i)(proc|glabel|time|title|icovariates?|strata|groups?|occasions)\\b.*");
        static final Pattern LABEL = Pattern.compile("(?i)glabel ?\\( ?(\\d{1,3}) ?\\) ?= ?(.+)");
        static final Pattern GROUPS = Pattern.compile("(?i)proc chmatrix.*\\bgroups ?= ?([1-9]\\d{0,2})\\b.*");
        static final Pattern INTERVALS = Pattern.compile("(?i)time intervals? ?=? ?(.+)");
    }

    private final Source source;
    private final boolean byGroup;
    private final Map<Integer, String> labels = new HashMap<>();
    private final GroupEvidence evidence = new GroupEvidence();
    private int statedGroups;
    private int settings;
    private double[] intervals = {};
    private @Nullable Line first;
    private @Nullable HistoryCollector collector;

    private MarkFile(Source source, Choices options) {
        this.source = source;
        statedGroups = options.groups;
        byGroup = options.by != null;
        if (options.by != null && !options.by.equalsIgnoreCase("group")) {
            throw source.error("a MARK file has no column " + Words.quote(options.by)
                    + ". Give CaptureFiles.readStrata(...) the column group.");
        }
    }

    static boolean isOne(Source source, String preview) {
        return source.hasExtension("inp")
                || (preview.indexOf(';') >= 0 && Forms.START.matcher(preview).lookingAt());
    }

    static Map<String, CaptureData> read(Source source, TextInput text, Choices options) throws IOException {
        source.format(text::encoding);
        MarkFile file = new MarkFile(source, options);
        MarkStatements statements = new MarkStatements(source, text);
        for (Line statement = statements.next(); statement != null; statement = statements.next()) {
            if (Character.isLetter(statement.cell(0).charAt(0))
                    && Forms.SETTING.matcher(statement.cell(0)).matches()) {
                file.setting(statement);
            } else {
                file.history(statement);
            }
        }
        return file.finish();
    }

    private void setting(Line statement) {
        String text = String.join(" ", statement.cells());
        Matcher label = Forms.LABEL.matcher(text);
        Matcher groups = Forms.GROUPS.matcher(text);
        Matcher times = Forms.INTERVALS.matcher(text);
        if (text.matches(".* [01]{3,}( -?\\d+)+")) {
            throw source.error(
                    statement.number(),
                    "the statement " + Words.quote(text) + " runs into a history. End it with a semicolon.");
        }
        if (label.matches()) {
            labels.put(Integer.parseInt(label.group(1)), label.group(2));
        } else if (groups.matches() && statedGroups == 0 && first == null) {
            statedGroups = Integer.parseInt(groups.group(1));
        } else if (times.matches()) {
            intervals = Arrays.stream(times.group(1).split(" "))
                    .mapToDouble(Cells::number)
                    .toArray();
        } else {
            settings++;
        }
    }

    private void history(Line statement) {
        String digits = statement.cell(0);
        if (!Cells.isBinaryDigits(digits)) {
            throw source.error(
                    statement.number(), "the history " + Words.quote(digits) + " " + HistoryStrings.fault(digits));
        }
        first = first == null ? statement : first;
        collector =
                collector == null ? new HistoryCollector(source, Histories.numberedNames(digits.length())) : collector;
        if (digits.length() != first.cell(0).length()
                || statement.cells().length != first.cells().length
                || statement.cells().length <= Math.max(1, statedGroups)) {
            throw source.error(
                    statement.number(),
                    Words.quote(String.join(" ", statement.cells())) + " has " + digits.length() + " occasions and "
                            + Words.count(statement.cells().length - 1, "number") + ". Give each history "
                            + first.cell(0).length() + " digits, "
                            + Words.count(Math.max(Math.max(1, statedGroups), first.cells().length - 1), "number")
                            + " and a semicolon"
                            + (statedGroups > 0
                                    ? ", or correct withGroups(...)."
                                    : ", as on line " + first.number() + "."));
        }
        if (groups() > MOST_GROUPS) {
            throw source.error(
                    statement.number(),
                    "there are " + groups() + " groups, and the limit is " + MOST_GROUPS
                            + ". Say how many of the numbers are group counts using withGroups(...).");
        }
        History history = History.of(digits);
        double[] counts = Vectors.of(groups(), group -> Cells.number(statement.cell(group + 1)));
        for (int group = 0; group < counts.length; group++) {
            if (!(Math.abs(counts[group]) <= Counts.LARGEST)) {
                throw source.error(
                        statement.number(),
                        Words.quote(statement.cell(group + 1))
                                + " is not a count. Correct it; if it is a covariate, say how many numbers are group counts using withGroups(...).");
            }
        }
        if (statedGroups == 0 && counts.length > 1 && !evidence.add(history, counts)) {
            throw ambiguous(statement);
        }
        for (int group = 0; group < counts.length; group++) {
            collector.add(
                    statement.number(),
                    byGroup ? Integer.toString(group + 1) : "",
                    history,
                    Math.abs(counts[group]),
                    counts[group] < 0);
        }
    }

    private int groups() {
        return statedGroups > 0 ? statedGroups : Objects.requireNonNull(first).cells().length - 1;
    }

    private InvalidInputException ambiguous(Line statement) {
        return source.error(
                statement.number(),
                "the numbers in " + Words.quote(String.join(" ", statement.cells()))
                        + " may be group counts or covariates. Say how many of them are group counts, as in withGroups(1).");
    }

    private Map<String, CaptureData> finish() {
        if (first == null || collector == null) {
            throw source.error("the file is empty: it has no histories. Check that it was saved.");
        }
        if (statedGroups == 0 && groups() > 1 && evidence.suggestsCovariates()) {
            throw ambiguous(first);
        }
        int occasions = first.cell(0).length();
        int unused = first.cells().length - 1 - groups();
        source.note(Words.count(occasions, "occasion") + "; counts in " + Words.count(groups(), "group")
                + (groups() > 1 && !byGroup ? ", pooled" : ""));
        source.note(unused == 0 ? "no column ignored" : "ignored " + Words.count(unused, "covariate"));
        if (unused > 0) {
            source.warn("the last " + Words.count(unused, "column")
                    + " of each statement is unused, because only the first " + groups()
                    + " holds group counts. If that is wrong, correct withGroups(...).");
        }
        if (settings > 0) {
            source.note("skipped " + Words.count(settings, "label statement"));
        }
        boolean timed = intervals.length == occasions - 1
                && intervals.length > 0
                && Arrays.stream(intervals).allMatch(gap -> gap > 0 && gap < 1e9);
        if (timed) {
            source.note("intervals from its time statement");
        }
        if (!timed && intervals.length > 0) {
            source.warn("the time statement is not used, because it does not give " + (occasions - 1)
                    + " positive intervals. For a robust design use RobustDesign.withPeriods(...).");
        }
        collector.warnOfUncaught();
        Map<String, CaptureData> named = new LinkedHashMap<>();
        collector
                .strata
                .finish("a MARK file", builder -> timed ? builder.build().withIntervals(intervals) : builder.build())
                .forEach((number, data) -> {
                    String label = byGroup ? labels.getOrDefault(Integer.parseInt(number), number) : "";
                    named.put(named.containsKey(label) ? label + " (" + number + ")" : label, data);
                });
        return Collections.unmodifiableMap(named);
    }
}
