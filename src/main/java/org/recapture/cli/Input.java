package org.recapture.cli;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.CrossedStrata;
import org.recapture.data.Histories;
import org.recapture.formula.Variables;
import org.recapture.io.CaptureFiles;
import org.recapture.io.Layout;
import org.recapture.io.ReadOptions;
import org.recapture.io.cells.Dates;

/** The options for reading data, and the reading itself. */
final class Input {
    static final Option<String> BY = Option.text(
            "--by",
            "COLUMN",
            "Analyse each value of this column, or of several, or each band such as cut(age, 15, 30), on its own; cjs, popan and gof take them as groups. A MARK file's is 'group'.");
    /** Only the commands that can pool the copies take it. */
    static final Option<String> IMPUTATIONS = new Option<>(
            "--imputations",
            "COLUMN",
            "The file stacks completed copies of a study, which this column tells apart. Analyse each, and pool the estimates.",
            Input::toOneColumn,
            false);

    static final Option<int[]> KEEP =
            Option.wholes("--keep", "I,J,...", "Keep only these occasions, and the units caught on them.");
    static final Option<int[]> POOL =
            Option.wholes("--pool", "N,N,...", "Merge runs of occasions of these lengths, after any --keep.");
    static final Option<double[]> INTERVALS = Option.numbers(
                    "--intervals",
                    "D,D,...",
                    "The gaps between the occasions, before or after --keep but after --pool, for cjs, popan, jackson, bailey and fisher-ford.")
            .unusedIf("only cjs, popan, jackson, bailey and fisher-ford use the gaps");

    private static final Option<String> OCCASIONS =
            Option.text("--occasions", "N", "The number of occasions of counts-only data, or 'unbounded'.");
    private static final Option<String[]> COLUMNS =
            Option.texts("--columns", "A,B,...", "The occasion columns, by name or number; c1:c5 is a range.");
    private static final Option<String> COUNT =
            Option.text("--count", "COLUMN", "The column with each row's number of units, or 'none'.");
    private static final Option<Layout> LAYOUT =
            Option.choice("--layout", List.of(Layout.values()), "The file's layout, if it is not recognised.");
    private static final Option<String[]> ID =
            Option.texts("--id", "COLUMN", "The column that identifies a unit, in an event log or in lists of ids.");
    private static final Option<String> TIME =
            Option.text("--time", "COLUMN", "The date or occasion of each capture in an event log.");
    private static final Option<ReadOptions.Period> PER =
            Option.choice("--per", List.of(ReadOptions.Period.values()), "The span of dates that makes one occasion.");
    private static final Option<String> DATE_FORMAT = Option.text(
            "--date-format", "ORDER", "The order of a date's parts: dmy, mdy, ymd, or a pattern such as dd/MM/yyyy.");
    private static final Option<String> SHEET =
            Option.text("--sheet", "NAME", "The workbook's sheet, by name or number.");
    private static final Option<Integer> GROUPS = Option.whole(
            "--groups", "N", "How many numbers after a MARK history are group counts, and not covariates.");

    private static final Option<String> WHERE = Option.text(
                    "--where",
                    "TEST",
                    "Keep only the rows that pass a test, such as seen=1, wave=w1,w3, 'sex!=' or 'year>=2022'. Repeat it for several.")
            .repeated();

    /** Two commands have a count of the same name, so they state this option themselves. */
    static final Option<String> CAUGHT = Option.choice(
            "--caught", List.of("any"), "Take whatever is not 0, no or blank as a capture: a count, an id or a state.");

    private static final Option<String[]> NOT_CAUGHT = Option.texts(
                    "--not-caught", "A,B,...", "More values that mean not caught, such as N/A.")
            .repeated();
    private static final Option<String[]> RENAME = Option.texts(
                    "--rename", "OLD=NEW,...", "Give columns other names, which the other options then use.")
            .repeated();
    private static final Option<String> DECIMAL = Option.choice(
            "--decimal",
            List.of("point", "comma"),
            "The decimal mark, where a column does not show whether 1,234 is a thousand.");
    private static final Option<String[]> MISSING_CODES = Option.texts(
                    "--missing-codes",
                    "A,B,...",
                    "More values that mean missing: -999 in every column, or weight=0 in one.")
            .repeated();
    private static final Option<Month> YEAR_STARTS = new Option<>(
            "--year-starts",
            "MONTH",
            "Make an occasion of each year that starts in this month, by name or number.",
            Input::toMonth,
            false);
    static final Option<ReadOptions.StratumTimes> STRATUM_TIMES = Option.choice(
            "--stratum-times",
            List.of(ReadOptions.StratumTimes.values()),
            "Whether an event log's strata have only their own times. By default they do if no two share one.");

    static final List<Option<?>> OPTIONS = List.of(
            BY,
            WHERE,
            KEEP,
            POOL,
            INTERVALS,
            OCCASIONS,
            COLUMNS,
            COUNT,
            CAUGHT,
            NOT_CAUGHT,
            MISSING_CODES,
            DECIMAL,
            RENAME,
            LAYOUT,
            ID,
            TIME,
            PER,
            YEAR_STARTS,
            DATE_FORMAT,
            STRATUM_TIMES,
            SHEET,
            GROUPS);

    private Input() {}

    /** The data by stratum. Without {@code --by} there is one, with an empty name. */
    static CrossedStrata read(Arguments arguments, InputStream standardInput, ReadOptions start) {
        return CrossedStrata.of(files(arguments, standardInput, options(arguments, start)))
                .changed(data -> reshape(data, arguments));
    }

    private static Map<String, CaptureData> files(Arguments arguments, InputStream standardInput, ReadOptions options) {
        List<String> names = arguments.words();
        if (names.isEmpty()) {
            throw new InvalidInputException("Name the data file, or give - for standard input.");
        }

        String by = Stream.of(IMPUTATIONS, BY)
                .flatMap(option -> arguments.get(option).stream())
                .reduce((copies, strata) -> copies + "," + strata)
                .orElse(null);
        if (names.size() > 1) {
            List<Path> files = names.stream().map(Option::toPath).toList();
            return by == null
                    ? Map.of("", CaptureFiles.readLists(files, options))
                    : CaptureFiles.readListStrata(files, by, options);
        }
        if (names.get(0).equals("-")) {
            return by == null
                    ? Map.of("", CaptureFiles.read(standardInput, "standard input", options))
                    : CaptureFiles.readStrata(standardInput, "standard input", by, options);
        }
        Path file = Option.toPath(names.get(0));
        return by == null ? Map.of("", CaptureFiles.read(file, options)) : CaptureFiles.readStrata(file, by, options);
    }

    /** The options that hold for the cells of every table: the data, and any design or table of occasions. */
    static ReadOptions cellOptions(Arguments arguments) {
        ReadOptions options = ReadOptions.defaults();
        if (arguments.has(DECIMAL)) {
            options = options.withDecimalMark(arguments.require(DECIMAL).equals("point") ? '.' : ',');
        }
        for (String[] codes : arguments.all(MISSING_CODES)) {
            options = options.withMissingCodes(codes);
        }
        return options.forOneAnalysis();
    }

    private static ReadOptions options(Arguments arguments, ReadOptions start) {
        ReadOptions options = preparing(arguments, start);
        if (arguments.has(COLUMNS)) {
            options = options.withColumns(arguments.require(COLUMNS));
        }
        if (arguments.has(COUNT)) {
            options = arguments.require(COUNT).equals("none")
                    ? options.withoutCount()
                    : options.withCount(arguments.require(COUNT));
        }
        if (arguments.has(LAYOUT)) {
            options = options.withLayout(arguments.require(LAYOUT));
        }
        if (arguments.has(ID)) {
            options = options.withId(arguments.require(ID));
        }
        if (arguments.has(TIME)) {
            options = options.withTime(arguments.require(TIME));
        }
        if (arguments.has(PER)) {
            options = options.withPeriod(arguments.require(PER));
        }
        if (arguments.has(DATE_FORMAT)) {
            options = options.withDateFormat(arguments.require(DATE_FORMAT));
        }
        if (arguments.has(SHEET)) {
            options = options.withSheet(arguments.require(SHEET));
        }
        if (arguments.has(GROUPS)) {
            options = options.withGroups(arguments.require(GROUPS));
        }
        return arguments.has(OCCASIONS) && !isUnbounded(arguments)
                ? options.withOccasions(Option.toWhole("--occasions", arguments.require(OCCASIONS)))
                : options;
    }

    private static ReadOptions preparing(Arguments arguments, ReadOptions start) {
        ReadOptions options = arguments.all(CAUGHT).stream().anyMatch(Input::isAny) ? start.withAnyCapture() : start;
        for (String condition : arguments.all(WHERE)) {
            options = options.where(condition);
        }
        for (String[] values : arguments.all(NOT_CAUGHT)) {
            options = options.withNotCaught(values);
        }
        for (String[] pairs : arguments.all(RENAME)) {
            for (String pair : pairs) {
                String[] names = pair.split("=", -1);
                if (names.length != 2) {
                    throw new InvalidInputException("--rename has " + Words.quote(pair)
                            + ". Write each column as OLD=NEW, as in catch=caught.");
                }
                options = options.withRenamed(names[0], names[1]);
            }
        }
        if (arguments.has(YEAR_STARTS)) {
            options = options.withYearStart(arguments.require(YEAR_STARTS));
        }
        return arguments.has(STRATUM_TIMES) ? options.withStratumTimes(arguments.require(STRATUM_TIMES)) : options;
    }

    private static String toOneColumn(String text) {
        if (Variables.split(text).size() > 1) {
            throw new InvalidInputException("--imputations has " + Words.quote(text)
                    + ". Give the one column that names the copies, and any strata in --by.");
        }
        return text;
    }

    private static boolean isAny(String caught) {
        return caught.strip().equalsIgnoreCase("any");
    }

    /** What a command's own {@code --caught} holds, unless it is the reader's word. */
    static Optional<String> caughtCounts(Arguments arguments) {
        return arguments.all(CAUGHT).stream().filter(value -> !isAny(value)).findFirst();
    }

    private static Month toMonth(String text) {
        int month = text.matches("0?[1-9]|1[0-2]") ? Integer.parseInt(text) : Dates.month(text);
        if (month == 0) {
            throw new InvalidInputException(
                    "--year-starts has " + Words.quote(text) + ". Give a month's name, or its number from 1 to 12.");
        }
        return Month.of(month);
    }

    private static boolean isUnbounded(Arguments arguments) {
        return arguments.has(OCCASIONS)
                && Set.of("unbounded", "inf")
                        .contains(arguments.require(OCCASIONS).toLowerCase(Locale.ROOT));
    }

    private static CaptureData reshape(CaptureData read, Arguments arguments) {
        // The command says whether it uses the gaps.
        Optional<double[]> gaps = arguments.peek().get(INTERVALS);
        CaptureData data = read;
        if (!(data instanceof Histories)) {
            arguments.refuse("needs capture histories, and this file has only their totals", List.of(KEEP, POOL));
        }
        if (gaps.isPresent() && areOfTheFile(gaps.get(), read, arguments)) {
            data = withIntervals(data, gaps.get());
            gaps = Optional.empty();
        }
        if (arguments.has(KEEP)) {
            data = data.histories().keep(arguments.require(KEEP));
        }
        if (arguments.has(POOL)) {
            data = data.histories().pool(arguments.require(POOL));
        }
        if (gaps.isPresent()) {
            data = withIntervals(data, gaps.get());
        }
        return isUnbounded(arguments) ? data.frequencies().withUnboundedOccasions() : data;
    }

    /** Whether the gaps are those of the file's occasions, and not of the ones that are kept or pooled. */
    private static boolean areOfTheFile(double[] gaps, CaptureData read, Arguments arguments) {
        return !arguments.has(POOL) && (!arguments.has(KEEP) || gaps.length == read.occasions() - 1);
    }

    private static CaptureData withIntervals(CaptureData data, double[] gaps) {
        try {
            return data instanceof Histories histories
                    ? histories.withIntervals(gaps)
                    : data.census().withIntervals(gaps);
        } catch (InvalidInputException unfit) {
            throw unfit.between(INTERVALS.name() + " does not fit the data. ", "");
        }
    }
}
