package org.recapture.io.rows;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Steps;
import org.recapture.Words;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.Cells;

/** The rows of one sheet of an .xlsx workbook, as the text that its cells show. */
final class WorkbookRows implements Line.Rows {
    private static final Pattern NOT_DATE_CODES = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.|General");

    private static final long SECONDS_A_DAY = 86_400;

    private final Source source;
    private final Iterator<Row> rows;

    private final LocalDate dayZero;
    private final SheetLayout layout;

    private WorkbookRows(Source source, Iterator<Row> rows, boolean from1904, SheetLayout layout) {
        this.layout = layout;
        this.source = source;
        this.rows = rows;
        dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    /** Work on a sheet's rows. */
    interface Reading<T> {
        T from(Line.Rows rows) throws IOException;
    }

    static <T> T read(Source source, InputStream input, @Nullable String sheetName, Reading<T> reading)
            throws IOException {
        if (source.path != null
                && Files.isRegularFile(source.path)
                && source.path.getFileSystem().equals(FileSystems.getDefault())) {
            return read(source, source.path, sheetName, reading);
        }
        // A workbook's index is at its end, so a stream must become a file first.
        Path copy = Files.createTempFile("recapture", ".xlsx");
        try {
            try (OutputStream output = Files.newOutputStream(copy)) {
                WorkbookSize.copyWithin(source, input, output, Limits.WORKBOOK_BYTES);
            }
            return read(source, copy, sheetName, reading);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private static <T> T read(Source source, Path file, @Nullable String sheetName, Reading<T> reading)
            throws IOException {
        WorkbookSize.check(source, file);
        try (ReadableWorkbook workbook =
                guarded(source, () -> new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true)))) {
            Sheet sheet =
                    guarded(source, () -> choose(source, workbook.getSheets().toList(), sheetName));
            source.format(() -> "workbook, sheet " + Words.quote(sheet.getName()));
            try (Stream<Row> rows = guarded(source, sheet::openStream)) {
                return reading.from(new WorkbookRows(
                        source,
                        rows.iterator(),
                        workbook.isDate1904(),
                        guarded(source, () -> SheetLayout.of(file, sheet.getId()))));
            }
        }
    }

    /** The workbook library reports damage with many kinds of exception, and holds a whole row however long it is. */
    static <T> T guarded(Source source, Callable<T> step) {
        try {
            return step.call();
        } catch (InvalidInputException explained) {
            throw explained;
        } catch (Exception | OutOfMemoryError failure) {
            throw new InvalidInputException(
                    source.name + ": this is not a readable .xlsx workbook. Save it again as .xlsx, or as CSV.",
                    failure);
        }
    }

    private static Sheet choose(Source source, List<Sheet> sheets, @Nullable String name) throws IOException {
        List<Sheet> found = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (name != null
                    ? sheet.getName().strip().equalsIgnoreCase(name.strip())
                    : sheets.size() == 1 || hasRows(sheet)) {
                found.add(sheet);
            }
        }
        Predicate<Sheet> hidden =
                sheet -> sheet.getVisibility() != null && sheet.getVisibility() != SheetVisibility.VISIBLE;
        if (name == null && !found.stream().allMatch(hidden) && found.removeIf(hidden)) {
            source.note("hidden sheets skipped");
        }
        if (found.isEmpty()
                && name != null
                && name.matches("[1-9]\\d{0,3}")
                && Integer.parseInt(name) <= sheets.size()) {
            return sheets.get(Integer.parseInt(name) - 1);
        }
        if (found.size() != 1) {
            String fault = name != null
                    ? "there is no sheet " + Words.quote(name)
                    : found.isEmpty() ? "no sheet has a table" : "several sheets have data";
            List<String> names =
                    sheets.stream().map(sheet -> Words.quote(sheet.getName())).toList();
            throw source.error(
                    Message.of(fault + ". Choose one using ", Setting.SHEET, ": " + Words.list(names) + "."));
        }
        return found.get(0);
    }

    private static boolean hasRows(Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.filter(row -> row.getFirstNonEmptyCell().isPresent())
                            .limit(2)
                            .count()
                    == 2;
        }
    }

    @Override
    public @Nullable Line next() {
        Steps.check();
        return guarded(source, () -> {
                    if (!rows.hasNext()) {
                        return Optional.<Line>empty();
                    }
                    Row row = rows.next();
                    return Optional.of(new Line(
                            row.getRowNum(),
                            layout.filled(
                                    row.getRowNum() - 1,
                                    row.stream().map(this::text).toArray(String[]::new),
                                    source)));
                })
                .orElse(null);
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            String format = cell.getDataFormatString() == null
                    ? ""
                    : NOT_DATE_CODES
                            .matcher(cell.getDataFormatString())
                            .replaceAll("")
                            .toLowerCase(Locale.ROOT);
            if (Math.abs(number.scale()) > 400) {
                return number.toString();
            }
            if (isDate(format, cell.getDataFormatId())) {
                return date(number);
            }
            BigDecimal plain = number.stripTrailingZeros();
            // A number in a cell is never a thousands separator, so keep 1.234 from looking like one.
            String digits = (plain.scale() == 3 ? plain.setScale(4) : plain).toPlainString();
            return format.matches("0+") && plain.scale() <= 0 && plain.signum() >= 0
                    ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                    : digits;
        }
        if (cell.getValue() == null) {
            return cell.getFormula() != null && layout.isUnsaved(cell.getAddress())
                    ? "=" + cell.getFormula() + Cells.UNSAVED
                    : Objects.toString(cell.getRawValue(), "");
        }
        return Cells.trim(cell.getValue().toString());
    }

    /** The built-in formats are numbered: Western dates, then East Asian and Thai ones. */
    private static boolean isDate(String format, @Nullable Integer builtIn) {
        int id = builtIn == null ? 0 : builtIn;
        return format.indexOf('y') >= 0
                || format.indexOf('d') >= 0
                || format.contains("mmm")
                || (id >= 14 && id <= 17)
                || id == 22
                || (id >= 27 && id <= 31)
                || id == 36
                || (id >= 50 && id <= 58)
                || (id >= 71 && id <= 74)
                || id == 77
                || id == 81;
    }

    private String date(BigDecimal days) {
        long seconds = Math.round(days.doubleValue() * SECONDS_A_DAY);
        LocalDate date = dayZero.plusDays(Math.floorDiv(seconds, SECONDS_A_DAY));
        return seconds % SECONDS_A_DAY == 0
                ? date.toString()
                : date + " " + LocalTime.ofSecondOfDay(Math.floorMod(seconds, SECONDS_A_DAY));
    }
}
