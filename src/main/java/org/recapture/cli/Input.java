package org.recapture.cli;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.io.CaptureFiles;
import org.recapture.io.Layout;
import org.recapture.io.ReadOptions;

/** The options for reading data, and the reading itself. */
final class Input {
    static final Option<String> BY =
            Option.text("--by", "COLUMN", "Analyse each value of this column on its own. A MARK file's is 'group'.");
    static final Option<int[]> KEEP =
            Option.wholes("--keep", "I,J,...", "Keep only these occasions, and the units caught on them.");
    static final Option<int[]> POOL =
            Option.wholes("--pool", "N,N,...", "Merge runs of occasions of these lengths, after any --keep.");
    static final Option<double[]> INTERVALS = Option.numbers(
            "--intervals",
            "D,D,...",
            "The gaps between the file's occasions, for popan, jackson, bailey and fisher-ford.");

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

    static final List<Option<?>> OPTIONS = List.of(
            BY, KEEP, POOL, INTERVALS, OCCASIONS, COLUMNS, COUNT, LAYOUT, ID, TIME, PER, DATE_FORMAT, SHEET, GROUPS);

    private Input() {}

    /** The data by stratum. Without {@code --by} there is one, with an empty name. */
    static Map<String, CaptureData> read(Arguments arguments, InputStream standardInput) {
        if (arguments.has(POOL)) {
            arguments.refuse(
                    "gives the gaps of the file's occasions, which --pool merges; convert the pooled data first",
                    List.of(INTERVALS));
        }
        Map<String, CaptureData> strata = new LinkedHashMap<>(files(arguments, standardInput));
        strata.replaceAll((name, data) -> reshape(data, arguments));
        return strata;
    }

    private static Map<String, CaptureData> files(Arguments arguments, InputStream standardInput) {
        List<String> names = arguments.words();
        if (names.isEmpty()) {
            throw new InvalidInputException("Name the data file, or give - for standard input.");
        }
        ReadOptions options = options(arguments);
        String by = arguments.get(BY).orElse(null);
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

    private static ReadOptions options(Arguments arguments) {
        ReadOptions options = ReadOptions.defaults();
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

    private static boolean isUnbounded(Arguments arguments) {
        return arguments.has(OCCASIONS)
                && Set.of("unbounded", "inf")
                        .contains(arguments.require(OCCASIONS).toLowerCase(Locale.ROOT));
    }

    private static CaptureData reshape(CaptureData read, Arguments arguments) {
        CaptureData data = read;
        if (arguments.has(INTERVALS)) {
            data = data instanceof Histories histories
                    ? histories.withIntervals(arguments.require(INTERVALS))
                    : data.census().withIntervals(arguments.require(INTERVALS));
        }
        if (!(data instanceof Histories)) {
            arguments.refuse("needs capture histories, and this file has only their totals", List.of(KEEP, POOL));
        }
        if (arguments.has(KEEP)) {
            data = data.histories().keep(arguments.require(KEEP));
        }
        if (arguments.has(POOL)) {
            data = data.histories().pool(arguments.require(POOL));
        }
        return isUnbounded(arguments) ? data.frequencies().withUnboundedOccasions() : data;
    }
}
