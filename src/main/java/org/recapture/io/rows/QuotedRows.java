package org.recapture.io.rows;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.recapture.InvalidInputException;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.Cells;

/** Parses the rows of a text table whose quotes are too much for {@link LineCutter}. Such a row may run over several lines. */
final class QuotedRows {
    private final Source source;
    private final TextLines lines;
    private final Separator separator;
    private final Feed feed = new Feed();
    private final Iterator<CSVRecord> records;
    private long firstLine;
    private long rowLength;

    QuotedRows(Source source, TextLines lines, Separator separator) throws IOException {
        this.source = source;
        this.lines = lines;
        this.separator = separator;
        records = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator.character)
                .setIgnoreSurroundingSpaces(separator != Separator.SPACES)
                .setTrailingData(true)
                // In this mode an empty cell is null unless it is quoted, and between spaces only a quoted one counts.
                .setQuoteMode(separator == Separator.SPACES ? QuoteMode.ALL_NON_NULL : QuoteMode.MINIMAL)
                .get()
                .parse(feed)
                .iterator();
    }

    /** The trimmed cells of the row that starts with the line last read. */
    String[] cells(String line) {
        firstLine = lines.number();
        rowLength = 0;
        feed.offer(line);
        String[] cells;
        try {
            cells = records.next().values();
        } catch (UncheckedIOException failure) {
            throw failure.getCause() instanceof CSVException ? unclosedQuote() : failure;
        }
        int kept = 0;
        for (String cell : cells) {
            if (cell == null) {
                continue;
            }
            if (lines.number() > firstLine && holdsRows(cell, cells.length)) {
                throw source.error(
                        firstLine,
                        "a quote opens here and runs to line " + lines.number()
                                + ", over what look like other rows. Close it on its own line, or remove it.");
            }
            cells[kept++] = Cells.trim(cell);
        }
        return kept == cells.length ? cells : Arrays.copyOf(cells, kept);
    }

    private boolean holdsRows(String cell, int columns) {
        return cell.indexOf('\n') >= 0
                && cell.chars()
                                .filter(character -> character == separator.character)
                                .count()
                        >= Math.max(1, columns - 1);
    }

    private InvalidInputException unclosedQuote() {
        return source.error(firstLine, "a quote opens here and is never closed. Close it, or remove it.");
    }

    /** Gives the parser one line at a time, so that it takes no line past the end of its row. */
    private final class Feed extends Reader {
        private String line = "";
        private int position;

        void offer(String next) {
            line = BackslashQuotes.mended(next, separator.character) + "\n";
            position = 0;
            rowLength += line.length();
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            if (position == line.length()) {
                String next = lines.next();
                // An unclosed quote must not swallow the file.
                if (next == null || rowLength > 2L * Limits.LINE_LENGTH) {
                    throw unclosedQuote();
                }
                offer(next);
            }
            int count = Math.min(length, line.length() - position);
            line.getChars(position, position + count, target, offset);
            position += count;
            return count;
        }

        /** The source closes the stream, if it opened it. */
        @Override
        public void close() {}
    }
}
