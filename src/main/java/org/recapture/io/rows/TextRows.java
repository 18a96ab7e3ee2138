package org.recapture.io.rows;

import java.io.FilterReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.io.bytes.TextInput;
import org.recapture.io.cells.Cells;

/** The rows of a text table. */
final class TextRows implements Line.Rows {
    private final Source source;
    private final TextInput text;
    private final Separator separator;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private long rowStart;
    private long lastLine;

    TextRows(Source source, TextInput text, Separator separator) throws IOException {
        this.source = source;
        this.text = text;
        this.separator = separator;
        source.format(() -> separator.label + ", " + text.encoding());
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator.character)
                .setIgnoreSurroundingSpaces(separator != Separator.SPACES)
                .setTrailingData(true)
                // In this mode an empty cell is null unless it is quoted, and between spaces only a quoted one counts.
                .setQuoteMode(separator == Separator.SPACES ? QuoteMode.ALL_NON_NULL : QuoteMode.MINIMAL)
                .get();
        parser = format.parse(new BackslashQuotes(new Guard(), separator.character));
        records = parser.iterator();
    }

    /** Stops an unclosed quote from swallowing the file, and makes tabs count as spaces in a spaced table. */
    private final class Guard extends FilterReader {
        Guard() {
            super(text);
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            if (text.delivered() - rowStart > 2L * Limits.LINE_LENGTH) {
                throw unclosedQuote();
            }
            int count = text.read(target, offset, length);
            for (int i = offset; separator == Separator.SPACES && i < offset + count; i++) {
                target[i] = target[i] == '\t' || target[i] == '\u00A0' ? ' ' : target[i];
            }
            return count;
        }
    }

    private InvalidInputException unclosedQuote() {
        return source.error(lastLine + 1, "a quote opens here and is never closed. Close it, or remove it.");
    }

    @Override
    public @Nullable Line next() {
        try {
            if (!records.hasNext()) {
                return null;
            }
        } catch (UncheckedIOException failure) {
            throw failure.getCause() instanceof CSVException ? unclosedQuote() : failure;
        }
        String[] cells = records.next().values();
        long line = parser.getCurrentLineNumber();
        int kept = 0;
        for (String cell : cells) {
            if (cell == null) {
                continue;
            }
            if (line > lastLine + 1
                    && cell.indexOf('\n') >= 0
                    && cell.chars()
                                    .filter(character -> character == separator.character)
                                    .count()
                            >= Math.max(1, cells.length - 1)) {
                throw source.error(
                        lastLine + 1,
                        "a quote opens here and runs to line " + line
                                + ", over what look like other rows. Close it on its own line, or remove it.");
            }
            cells[kept++] = Cells.trim(cell);
        }
        rowStart = text.delivered();
        lastLine = line;
        return new Line(line, kept == cells.length ? cells : Arrays.copyOf(cells, kept));
    }
}
