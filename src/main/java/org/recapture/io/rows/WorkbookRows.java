package org.recapture.io.rows;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;

/** The rows of one sheet of an .xlsx workbook, as the text that its cells show. */
final class WorkbookRows implements Line.Rows {
    private static final Pattern NOT_DATE_CODES = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.|General");

    private final Source source;
    private final Iterator<Row> rows;

    private final LocalDate dayZero;

    private WorkbookRows(Source source, Iterator<Row> rows, boolean from1904) {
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
                copyWithin(source, input, output, Limits.WORKBOOK_BYTES);
            }
            return read(source, copy, sheetName, reading);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private static <T> T read(Source source, Path file, @Nullable String sheetName, Reading<T> reading)
            throws IOException {
        checkSize(source, file);
        try (ReadableWorkbook workbook =
                guarded(source, () -> new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true)))) {
            Sheet sheet =
                    guarded(source, () -> choose(source, workbook.getSheets().toList(), sheetName));
            source.format(() -> "workbook, sheet " + Words.quote(sheet.getName()));
            try (Stream<Row> rows = guarded(source, sheet::openStream)) {
                return reading.from(new WorkbookRows(source, rows.iterator(), workbook.isDate1904()));
            }
        }
    }

    /** The workbook library reports damage with many kinds of exception, and holds a whole row however long it is. */
    private static <T> T guarded(Source source, Callable<T> step) {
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

    /** A zip file can lie about its sizes, so each part is unpacked once, into nothing. */
    private static void checkSize(Source source, Path file) throws IOException {
        try (ZipFile zip = guarded(source, () -> new ZipFile(file.toFile()))) {
            long left = Limits.WORKBOOK_BYTES;
            for (ZipEntry entry : guarded(source, () -> Collections.list(zip.entries()))) {
                boolean held = entry.getName().matches("(?i).*(sharedStrings|styles|workbook)\\.xml");
                long most = held ? Math.min(left, Limits.WORKBOOK_HELD_BYTES) : left;
                if (entry.getSize() > most) {
                    throw tooLarge(source);
                }
                try (InputStream part = zip.getInputStream(entry)) {
                    left -= copyWithin(source, part, OutputStream.nullOutputStream(), most);
                }
            }
        }
    }

    private static long copyWithin(Source source, InputStream input, OutputStream output, long most)
            throws IOException {
        byte[] block = new byte[1 << 16];
        long total = 0;
        for (int count = input.read(block); count >= 0; count = input.read(block)) {
            total += count;
            if (total > most) {
                throw tooLarge(source);
            }
            output.write(block, 0, count);
        }
        return total;
    }

    private static InvalidInputException tooLarge(Source source) {
        return source.error("the workbook unpacks to more than the limit of " + (Limits.WORKBOOK_BYTES >> 20)
                + " MB, or its texts to more than " + (Limits.WORKBOOK_HELD_BYTES >> 20)
                + " MB. Save the sheet as CSV, which has no such limit.");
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
            throw source.error(fault + ". Choose one using withSheet(...): "
                    + Words.list(sheets.stream()
                            .map(sheet -> Words.quote(sheet.getName()))
                            .toList()) + ".");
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
        return guarded(source, () -> {
                    if (!rows.hasNext()) {
                        return Optional.<Line>empty();
                    }
                    Row row = rows.next();
                    return Optional.of(new Line(
                            row.getRowNum(), row.stream().map(this::text).toArray(String[]::new)));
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
            Integer builtIn = cell.getDataFormatId();
            if (format.indexOf('y') >= 0
                    || format.indexOf('d') >= 0
                    || (builtIn != null && ((builtIn >= 14 && builtIn <= 17) || builtIn == 22))) {
                return dayZero.plusDays(number.longValue()).toString();
            }
            BigDecimal plain = number.stripTrailingZeros();
            // A number in a cell is never a thousands separator, so keep 1.234 from looking like one.
            String digits = (plain.scale() == 3 ? plain.setScale(4) : plain).toPlainString();
            return format.matches("0+") && plain.scale() <= 0 && plain.signum() >= 0
                    ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                    : digits;
        }
        if (cell.getValue() == null) {
            return cell.getFormula() != null ? "=" + cell.getFormula() : Objects.toString(cell.getRawValue(), "");
        }
        return Cells.trim(cell.getValue().toString());
    }
}
