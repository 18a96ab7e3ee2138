package org.recapture.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.recapture.io.FieldSheets;
import org.recapture.io.ReadOptions;
import org.recapture.io.Sheets;

/** How often each doubt of the readers speaks on ordinary files, and on files that have its fault. */
@Tag("simulation")
class DoubtRatesTest {
    private static final int FILES = 2000;

    private record Doubt(
            String name,
            String words,
            ReadOptions options,
            Function<FieldSheets, String> ordinary,
            Function<FieldSheets, String> faulty) {}

    private static final List<Doubt> DOUBTS = List.of(
            new Doubt(
                    "Rows of a log that are misses",
                    "Misses that count",
                    Sheets.LOG,
                    FieldSheets::log,
                    FieldSheets::logWithMisses),
            new Doubt(
                    "An id for the unidentified",
                    "not identified",
                    Sheets.LOG,
                    FieldSheets::log,
                    FieldSheets::logWithPlaceholder),
            new Doubt(
                    "The same, against camera logs",
                    "not identified",
                    Sheets.LOG,
                    FieldSheets::cameraLog,
                    FieldSheets::logWithPlaceholder),
            new Doubt(
                    "Sites with their own dates",
                    "own dates",
                    Sheets.LOG,
                    FieldSheets::log,
                    FieldSheets::logWithOwnDates),
            new Doubt(
                    "Seasons stacked in histories",
                    "added into one",
                    Sheets.DEFAULTS,
                    FieldSheets::histories,
                    FieldSheets::stackedHistories),
            new Doubt(
                    "Pairs of live and dead codes",
                    "live and dead",
                    Sheets.DEFAULTS,
                    FieldSheets::markFile,
                    FieldSheets::liveDeadFile),
            new Doubt(
                    "`-999` as a capture",
                    "taken as a capture",
                    Sheets.DEFAULTS.withAnyCapture(),
                    sheets -> sheets.anyValues("0"),
                    sheets -> sheets.anyValues("-999")),
            new Doubt(
                    "`9999` as a measure",
                    "far from its other|thousands separator",
                    Sheets.DEFAULTS.withCovariates("w"),
                    sheets -> sheets.measures(""),
                    sheets -> sheets.measures("9999")),
            new Doubt(
                    "Numbered units as frequencies",
                    "numbered units",
                    Sheets.DEFAULTS,
                    FieldSheets::frequencies,
                    FieldSheets::numberedUnits),
            new Doubt(
                    "Studies stacked in a census",
                    "taken as one study",
                    Sheets.DEFAULTS,
                    FieldSheets::census,
                    FieldSheets::stackedCensus),
            new Doubt(
                    "New marks in a census",
                    "with a mark",
                    Sheets.DEFAULTS,
                    FieldSheets::census,
                    FieldSheets::censusWithNewMarks),
            new Doubt(
                    "A row of totals",
                    "one of totals",
                    Sheets.DEFAULTS,
                    FieldSheets::census,
                    sheets -> withTotals(sheets.census())));

    private static String withTotals(String census) {
        List<String[]> rows = Arrays.stream(census.split("\\|"))
                .skip(1)
                .map(row -> row.split(",", -1))
                .toList();
        IntUnaryOperator sum = column ->
                rows.stream().mapToInt(row -> Integer.parseInt(row[column])).sum();
        return census + "|,," + sum.applyAsInt(2) + "," + sum.applyAsInt(3) + "," + sum.applyAsInt(4) + ",";
    }

    private static String spoken(Doubt doubt, Function<FieldSheets, String> file, double least, double most) {
        Pattern words = Pattern.compile(doubt.words);
        List<String> said =
                CoverageTables.studies(FILES, seed -> Sheets.said(file.apply(new FieldSheets(seed)), doubt.options));
        return CoverageTables.share(said, text -> words.matcher(text).find(), least, most);
    }

    @Test
    void doubtsAreQuietOnOrdinaryFilesAndSpeakOnFaultyOnes() throws IOException {
        StringBuilder table =
                new StringBuilder(CoverageTables.head("Doubt", "Speaks on ordinary files", "Speaks on faulty files"));
        for (Doubt doubt : DOUBTS) {
            table.append(CoverageTables.row(
                    doubt.name, spoken(doubt, doubt.ordinary, 0, 0.01), spoken(doubt, doubt.faulty, 0.7, 1)));
        }
        ReportTables.check("coverage.md", "doubts", table.toString());
    }
}
