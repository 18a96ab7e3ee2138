package org.recapture.io.layouts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.History;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.io.bytes.TextInput;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.ColumnReader;
import org.recapture.io.cells.CovariateReader;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.MarkStatements;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.RowFilter;
import org.recapture.stats.Vectors;

/** Reads MARK's .inp format: a history, a count for each group, and any covariates. A negative count is units lost on capture. */
final class MarkFile {

    /** Compiled only for a file that may be one. */
    private static final class Forms {
        static final Pattern SIGN = Pattern.compile(
                "/\\*|(?m:^[^;\\n]*;[ \\t]*$)|\\s-?\\d+ *;\\s|\\A\\s*[0-9A-Z.]*[0-9][0-9A-Z.]+\\s+-?\\d");
        static final Pattern START = Pattern.compile(
                "\\s*(/\\*|(?i:proc\\s|glabel\\s*\\()|[0-9A-Za-z.]{2,}+\\s++-?\\d[-\\d.,\\s]*+;[ \\t]*+(\\n|/\\*|$|[01]{2,}\\s))");
    }

    private final Source source;
    private final boolean byGroup;
    private final Choices options;
    private final CaptureRule rule;
    private final MarkSettings settings;
    private final GroupEvidence evidence = new GroupEvidence();
    private final Map<Integer, ColumnReader> readers = new HashMap<>();
    private int statedGroups;
    private @Nullable RowFilter filter;
    private @Nullable Line first;
    private @Nullable HistoryCollector collector;
    private @Nullable CovariateColumns covariates;

    private MarkFile(Source source, Choices options) {
        this.source = source;
        this.options = options;
        rule = new CaptureRule(options);
        settings = new MarkSettings(source);
        statedGroups = options.groups;
        byGroup = options.by != null;
        if (options.by != null && !options.by.equalsIgnoreCase("group")) {
            throw source.error(Message.of(
                    "a MARK file has no column " + Words.quote(options.by) + ". Give ",
                    Setting.STRATA,
                    " the column group."));
        }
    }

    static boolean isOne(Source source, String preview) {
        if (preview.indexOf(';') >= 0 && Forms.START.matcher(preview).lookingAt()) {
            return true;
        }
        // A table may be saved under the extension too. It has no statement's end, and does not start with a history
        // and a count.
        return source.hasExtension("inp")
                && (preview.isBlank() || Forms.SIGN.matcher(preview).find());
    }

    static Map<String, CaptureData> read(Source source, TextInput text, Choices options) throws IOException {
        source.format(text::encoding);
        MarkFile file = new MarkFile(source, options);
        MarkStatements statements = new MarkStatements(source, text);
        for (Line statement = statements.next(); statement != null; statement = statements.next()) {
            if (MarkSettings.startsModel(statement)) {
                skipModel(source, statements);
                break;
            }
            if (MarkSettings.isOne(statement)) {
                file.settings.add(statement, statements);
            } else {
                file.checkEnd(statement, statements);
                file.history(statement);
            }
        }
        return file.finish();
    }

    private static void skipModel(Source source, MarkStatements statements) throws IOException {
        source.note("skipped the model after the data");
        for (Line statement = statements.next(); statement != null; statement = statements.next()) {
            if (statement.cell(1).equalsIgnoreCase("chmatrix")) {
                throw source.error(
                        statement.number(), "a second set of data starts here. Put each in a file of its own.");
            }
        }
    }

    /** Without its semicolon, a history's statement runs on into the next history. */
    private void checkEnd(Line statement, MarkStatements statements) {
        int words = statement.cells().length;
        for (int word = 2; word < words - 1; word++) {
            if (statements.startsLine(word)
                    && words % word == 0
                    && statement.cell(word).length() == statement.cell(0).length()
                    && Cells.isBinaryDigits(rule.digits(statement.cell(word)))
                    && (first == null || words != first.cells().length)) {
                throw source.error(
                        statement.number(),
                        "the history " + Words.quote(statement.cell(0))
                                + " and its counts lack their semicolon, and run into the next line. End each history's line with ;");
            }
        }
        if (statements.isUnfinished()) {
            source.warn("the last history, on line " + statement.number()
                    + ", has no semicolon. It is read as it stands; check that the file was not cut short.");
        }
    }

    private void history(Line statement) {
        if (first == null) {
            requireHistory(statement);
        }
        String digits = rule.digits(statement.cell(0));
        statedGroups = statedGroups == 0 && first == null ? settings.groups : statedGroups;
        if (!Cells.isBinaryDigits(digits)) {
            throw source.error(
                    statement.number(),
                    Message.of("the history " + Words.quote(digits) + " ", HistoryStrings.fault(digits)));
        }
        first = first == null ? statement : first;
        if (collector == null || covariates == null) {
            covariates = covariates(Math.max(1, statement.cells().length - groups()));
            collector = new HistoryCollector(source, Occasions.numbered(digits.length()), covariates);
        }
        if (digits.length() != first.cell(0).length()
                || statement.cells().length != first.cells().length
                || statement.cells().length <= Math.max(1, statedGroups)) {
            Message ending = statedGroups > 0
                    ? Message.of(", or correct ", Setting.GROUPS, ".")
                    : Message.of(", as on line " + first.number() + ".");
            throw source.error(
                    statement.number(),
                    Message.of(
                            Words.quote(String.join(" ", statement.cells())) + " has " + digits.length()
                                    + " occasions and " + Words.count(statement.cells().length - 1, "number")
                                    + ". Give each history " + first.cell(0).length() + " digits, "
                                    + Words.count(
                                            Math.max(Math.max(1, statedGroups), first.cells().length - 1), "number")
                                    + " and a semicolon",
                            ending));
        }
        if (groups() > Limits.GROUPS) {
            throw source.error(
                    statement.number(),
                    Message.of(
                            "there are " + groups() + " groups, and the limit is " + Limits.GROUPS
                                    + ". Say how many of the numbers are group counts using ",
                            Setting.GROUPS,
                            "."));
        }
        History history = History.of(digits);
        double[] counts =
                Vectors.of(groups(), group -> reader(-1).count(statement.cell(group + 1), statement.number()));
        for (int group = 0; group < counts.length; group++) {

            if (!(Math.abs(counts[group]) <= Counts.LARGEST)) {
                throw source.error(
                        statement.number(),
                        Message.of(
                                Words.quote(statement.cell(group + 1))
                                        + " is not a count. Correct it; if it is a covariate, say how many numbers are group counts using ",
                                Setting.GROUPS,
                                "."));
            }
        }
        if (statedGroups == 0 && counts.length > 1 && !evidence.add(history, counts)) {
            throw ambiguous(statement);
        }
        for (int group = 0; group < counts.length; group++) {
            if (options.conditions.isEmpty() || (counts[group] != 0 && keeps(statement, group))) {
                collector.add(
                        statement.number(),
                        byGroup ? Integer.toString(group + 1) : "",
                        history,
                        Math.abs(counts[group]),
                        counts[group] < 0,
                        covariates.indices().isEmpty() ? List.of() : covariates.cells(row(statement, group)));
            }
        }
    }

    /** Nest survival and recovery matrices have statements of other shapes, which no option can turn into histories. */
    private void requireHistory(Line statement) {
        boolean hasCount = statement.cells().length < 2 || !Double.isNaN(Cells.number(statement.cell(1)));
        boolean isNumber = statement.cell(0).length() == 1 && statement.cells().length > 3;
        if ((!hasCount
                        && !Cells.isBinaryDigits(statement.cell(0))
                        && statement.cell(0).indexOf('0') < 0)
                || isNumber) {
            throw source.error(
                    statement.number(),
                    Words.quote(String.join(" ", statement.cells()))
                            + " is not a capture history with its counts. The file looks like MARK input of another data type, such as nest survival or a recovery matrix. These methods do not apply; use MARK for it.");
        }
    }

    /** The reader of the counts (-1) or of a column. MARK's decimal mark is the point. */
    private ColumnReader reader(int column) {
        return readers.computeIfAbsent(column, key -> {
            ColumnReader reader = ColumnReader.withPoint(
                    source, column < 0 ? "count" : names(column + 1).get(column), options.cellRules());
            source.atEnd(reader::finish);
            return reader;
        });
    }

    private int groups() {
        return statedGroups > 0 ? statedGroups : Objects.requireNonNull(first).cells().length - 1;
    }

    /** Each count is a row of its own, with the columns group, cov1, cov2 and so on. */
    private Line row(Line statement, int group) {
        String[] cells = Arrays.copyOfRange(statement.cells(), groups(), statement.cells().length);
        cells[0] = settings.labels.getOrDefault(group + 1, Integer.toString(group + 1));
        return new Line(statement.number(), cells);
    }

    private boolean keeps(Line statement, int group) {
        Line row = row(statement, group);
        filter = filter != null
                ? filter
                : new RowFilter(source, options.conditions, name -> column(name, row.cells().length), this::reader);
        return filter.keeps(row);
    }

    private CovariateColumns covariates(int count) {
        List<String> names = names(count);
        List<Integer> chosen = new ArrayList<>();
        for (String name : options.covariates) {
            String[] ends = name.split(":", 2);
            IntStream.rangeClosed(column(ends[0], count), column(ends[ends.length - 1], count))
                    .forEach(chosen::add);
        }
        Stream.concat(options.mentioned.stream(), options.possibleCovariates.stream())
                .map(name -> names.indexOf(Names.key(name)))
                .filter(column -> column >= 0)
                .forEach(chosen::add);
        List<CovariateColumns.Column> columns = chosen.stream()
                .distinct()
                .sorted()
                .map(column ->
                        new CovariateColumns.Column(column, new CovariateReader(source, reader(column), column == 0)))
                .toList();
        return new CovariateColumns(source, options, columns, names);
    }

    private static List<String> names(int count) {
        return IntStream.range(0, count)
                .mapToObj(j -> j == 0 ? "group" : "cov" + j)
                .toList();
    }

    private int column(String name, int count) {
        List<String> names = names(count);
        source.refuse(
                !names.contains(Names.key(name)),
                "a MARK file has no column " + Words.quote(name) + ". This one's are " + Words.list(names) + ".");
        return names.indexOf(Names.key(name));
    }

    private InvalidInputException ambiguous(Line statement) {
        return source.error(
                statement.number(),
                Message.of(
                        "the numbers in " + Words.quote(String.join(" ", statement.cells()))
                                + " may be group counts or covariates. Say how many of them are group counts, as in ",
                        Setting.GROUPS.with(1),
                        "."));
    }

    private Map<String, CaptureData> finish() {
        if (first == null || collector == null || covariates == null) {
            throw source.error("the file is empty: it has no histories. Check that it was saved.");
        }
        if (statedGroups == 0 && groups() > 1 && evidence.suggestsCovariates()) {
            throw ambiguous(first);
        }
        int occasions = first.cell(0).length();
        int used =
                (int) covariates.indices().stream().filter(column -> column > 0).count();
        int unused = first.cells().length - 1 - groups() - used;
        source.note(Words.count(occasions, "occasion") + "; counts in " + Words.count(groups(), "group")
                + (groups() > 1 && !byGroup ? ", pooled" : ""));
        source.note(unused == 0 ? "no column ignored" : "ignored " + Words.count(unused, "covariate"));
        if (unused > 0 && used == 0) {
            source.warn(Message.of(
                    "the last " + Words.count(unused, "column")
                            + " of each statement is unused, because only the first " + groups()
                            + " holds group counts. If that is wrong, correct ",
                    Setting.GROUPS,
                    "."));
        }
        if (statedGroups == 0 && groups() > 1 && !evidence.isExclusive()) {
            source.warn(Message.of(
                    "the " + groups()
                            + " numbers after each history are all taken as group counts. If some are covariates, say how many are counts, as in ",
                    Setting.GROUPS.with(groups() - 1),
                    "."));
        }
        if (filter != null) {
            filter.report();
        }
        rule.note(source);
        Optional<double[]> intervals = settings.finish(occasions);

        Map<String, CaptureData> named = new LinkedHashMap<>();
        collector.finish("a MARK file").forEach((number, read) -> {
            CaptureData data =
                    intervals.<CaptureData>map(read.histories()::withIntervals).orElse(read);
            String label = byGroup ? settings.labels.getOrDefault(Integer.parseInt(number), number) : "";
            named.put(named.containsKey(label) ? label + " (" + number + ")" : label, data);
        });
        return Collections.unmodifiableMap(named);
    }
}
