package org.recapture.io.layouts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.Cells;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.MarkStatements;

/** The statements of a MARK file that are not histories. */
final class MarkSettings {
    private static final Pattern SETTING =
            Pattern.compile("(?i)(proc|glabel|time|title|icovariates?|strata|groups?|occasions)\\b.*");
    private static final Pattern LABEL = Pattern.compile("(?i)glabel ?\\( ?(\\d{1,3}) ?\\) ?= ?(.+)");
    private static final Pattern GROUPS = Pattern.compile("(?i)proc chmatrix.*\\bgroups ?= ?([1-9]\\d{0,2})\\b.*");
    private static final Pattern TYPE = Pattern.compile("(?i)proc chmatrix.*\\betype ?= ?(\\w+).*");
    private static final Pattern INTERVALS = Pattern.compile("(?i)time intervals? ?=? ?(.+)");

    /** MARK's types of data in which a 1 is not a live capture, and those in which it is. */
    private static final Pattern NOT_LIVE =
            Pattern.compile("(?i).*(known|dead|recover|brownie|both|burnham|nest|occ|bto|resight|mr$).*|(rd)?barker.*");

    private static final Pattern LIVE = Pattern.compile(
            "(?i)live|(cjs|popan|jolly|prad|link|closed|hug|robust|rd|multistrata|ms).*|.*(het|rdms).*");

    final Map<Integer, String> labels = new HashMap<>();

    /** 0 if the file does not say. */
    int groups;

    private final Source source;
    private int skipped;
    private double[] intervals = {};

    MarkSettings(Source source) {
        this.source = source;
    }

    static boolean isOne(Line statement) {
        return Character.isLetter(statement.cell(0).charAt(0))
                && SETTING.matcher(statement.cell(0)).matches();
    }

    /** RMark writes the model to be fitted after the data. */
    static boolean startsModel(Line statement) {
        return statement.cell(0).equalsIgnoreCase("proc") && statement.cell(1).equalsIgnoreCase("estimate");
    }

    void add(Line statement, MarkStatements statements) {
        String text = String.join(" ", statement.cells());
        Matcher label = LABEL.matcher(text);
        Matcher stated = GROUPS.matcher(text);
        Matcher times = INTERVALS.matcher(text);
        // Intervals and labels can look like a history, but a history starts a line.
        boolean swallows = IntStream.range(1, statement.cells().length - 1)
                .anyMatch(word -> statement.cell(word).matches("[01]{3,}")
                        && (statements.startsLine(word) || !(times.matches() || label.matches())));
        if (swallows && text.matches(".* [01]{3,}( -?\\d+)+")) {
            throw source.error(
                    statement.number(),
                    "the statement " + Words.quote(text) + " runs into a history. End it with a semicolon.");
        }
        checkType(TYPE.matcher(text), statement);
        if (label.matches()) {
            labels.put(Integer.parseInt(label.group(1)), label.group(2));
        } else if (stated.matches() && groups == 0) {
            groups = Integer.parseInt(stated.group(1));
        } else if (times.matches()) {
            intervals = Arrays.stream(times.group(1).split(" "))
                    .mapToDouble(Cells::number)
                    .toArray();
        } else {
            skipped++;
        }
    }

    private void checkType(Matcher type, Line statement) {
        if (type.matches() && NOT_LIVE.matcher(type.group(1)).matches()) {
            throw source.error(
                    statement.number(),
                    "the etype is " + Words.quote(type.group(1))
                            + ", whose histories are not live captures, as with known fates or dead recoveries. These methods do not apply; use MARK for it.");
        }
        if (type.matches() && !LIVE.matcher(type.group(1)).matches()) {
            source.warn(
                    "the etype " + Words.quote(type.group(1))
                            + " is unknown here, and the histories are read as live captures. If they are not, the results mean nothing.");
        }
    }

    /** Says what was made of the settings, and returns the intervals if they fit the histories. */
    Optional<double[]> finish(int occasions) {
        if (skipped > 0) {
            source.note("skipped " + Words.count(skipped, "label statement"));
        }
        boolean timed = intervals.length == occasions - 1
                && intervals.length > 0
                && Arrays.stream(intervals).allMatch(gap -> gap > 0 && gap < 1e9);
        if (timed) {
            source.note("intervals from its time statement");
        } else if (intervals.length > 0) {
            source.warn(Message.of(
                    "the time statement is not used, because it does not give " + (occasions - 1)
                            + " positive intervals. For a robust design use ",
                    Setting.PERIODS,
                    "."));
        }
        return timed ? Optional.of(intervals) : Optional.empty();
    }
}
