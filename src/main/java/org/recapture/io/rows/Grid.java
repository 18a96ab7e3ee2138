package org.recapture.io.rows;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.bytes.Source;
import org.recapture.io.bytes.TextInput;

/**
 * The rows of a source, before its header is known.
 * @param separator what parts the cells; {@code NONE} in a workbook
 * @param ragged whether empty cells at a row's end are left out, as in a workbook
 */
public record Grid(Source source, Line.Rows rows, Separator separator, boolean ragged) {
    /** Enough of a file's start to show its format. */
    private static final int HEAD = 100;

    /** Work on what a source holds. */
    public interface Reading<S, T> {
        T from(S content) throws IOException;
    }

    /** Opens a source, and reads it as a workbook's sheet or as text, whichever it is. */
    public static <T> T read(
            Source source, @Nullable String sheet, Reading<Grid, T> ofWorkbook, Reading<TextInput, T> ofText) {
        return source.read(input -> isWorkbook(source, input, sheet)
                ? WorkbookRows.read(
                        source, input, sheet, rows -> ofWorkbook.from(new Grid(source, rows, Separator.NONE, true)))
                : ofText.from(new TextInput(input, source)));
    }

    public static Grid of(Source source, TextInput text, Separator separator) throws IOException {
        return new Grid(source, new TextRows(source, text, separator), separator, false);
    }

    public static Grid of(Source source, TextInput text) throws IOException {
        return of(source, text, Separator.of(text.preview()));
    }

    public Grid withRows(Line.Rows others) {
        return new Grid(source, others, separator, ragged);
    }

    /** Whether runs of spaces part the cells, so that a title can look like a row. */
    boolean spaced() {
        return separator == Separator.SPACES;
    }

    private static boolean isWorkbook(Source source, BufferedInputStream input, @Nullable String sheet)
            throws IOException {
        input.mark(HEAD);
        String start = new String(input.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
        input.reset();
        boolean binary =
                start.indexOf(0) >= 0 && !start.startsWith("\u00FF\u00FE") && !start.startsWith("\u00FE\u00FF");
        source.refuse(
                start.matches("(?s)RD[XA][23].*")
                        || (binary && Stream.of("rds", "rda", "rdata").anyMatch(source::hasExtension)),
                "this is a file of R's own (.rds or .RData). Export the table from R first: write.csv(readRDS(FILE), 'data.csv').");
        source.refuse(
                start.contains("opendocument") || (start.startsWith("PK") && source.hasExtension("ods")),
                "this is an OpenDocument spreadsheet (.ods). Save it as .xlsx, or as CSV.");
        source.refuse(
                start.startsWith("PAR1") || start.startsWith("$FL2") || start.startsWith("<stata_dta>"),
                "this is a Parquet, SPSS or Stata file. Export its table as CSV.");
        source.refuse(
                start.startsWith("\u00D0\u00CF\u0011\u00E0"),
                "this is an old .xls workbook, or one with a password. Save it as a plain .xlsx, or as CSV.");
        source.refuse(
                start.startsWith("\u001F\u008B"),
                "the file is compressed. Unpack it, or pipe it in: gunzip -c FILE | recapture ... -");
        boolean workbook = start.startsWith("PK\u0003\u0004");
        source.refuse(
                !workbook && sheet != null,
                Message.of(Setting.SHEET, " applies to workbooks, and this is a text file. Leave the option out."));
        return workbook;
    }
}
