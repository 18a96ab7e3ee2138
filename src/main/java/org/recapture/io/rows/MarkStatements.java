package org.recapture.io.rows;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recapture.Words;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;

/** Splits a MARK file into its statements, which end with semicolons and may run over lines and around comments. */
public final class MarkStatements implements Line.Rows {
    private final Source source;
    private final PushbackReader text;
    private long line = 1;

    /** The words of the latest statement that start a later line. */
    private final BitSet lineStarts = new BitSet();

    private boolean unfinished;

    public MarkStatements(Source source, Reader text) {
        this.source = source;
        this.text = new PushbackReader(text);
    }

    /** The next statement's words, with the line on which it starts. */
    @Override
    public @Nullable Line next() throws IOException {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        long start = line;
        long latest = line;
        lineStarts.clear();
        while (true) {
            int character = nextOutsideComments();
            if (character > ' ' && character != ';' && character != '\u00A0') {
                start = words.isEmpty() && word.length() == 0 ? line : start;
                lineStarts.set(words.size(), lineStarts.get(words.size()) || (!words.isEmpty() && line > latest));
                latest = line;
                word.append((char) character);
            } else if (word.length() > 0) {
                words.add(word.toString());
                word.setLength(0);
            }
            if (words.size() > Limits.COLUMNS || word.length() > Limits.COLUMNS) {
                throw source.error(
                        start,
                        "the statement that starts with "
                                + Words.quote(words.isEmpty() ? word.toString() : words.get(0))
                                + " has no semicolon, or passes the limit of " + Limits.COLUMNS
                                + " words or characters in a word. End each history and its counts with ;");
            }
            if (character < 0) {
                unfinished = !words.isEmpty();
                return unfinished ? new Line(start, words.toArray(new String[0])) : null;
            }
            if (character == ';' && !words.isEmpty()) {
                return new Line(start, words.toArray(new String[0]));
            }
        }
    }

    /** Whether a word of the latest statement is the first on a later line. */
    public boolean startsLine(int word) {
        return lineStarts.get(word);
    }

    /** Whether the file ended before the latest statement's semicolon. */
    public boolean isUnfinished() {
        return unfinished;
    }

    /** The next character, with a space in the place of a comment. */
    private int nextOutsideComments() throws IOException {
        int character = read();
        if (character != '/') {
            return character;
        }
        int second = text.read();
        if (second != '*') {
            if (second >= 0) {
                text.unread(second);
            }
            return character;
        }
        long start = line;
        int previous = 0;
        for (int current = read(); previous != '*' || current != '/'; current = read()) {
            if (current < 0) {
                throw source.error(start, "a comment opens here and is never closed. End it with */");
            }
            if (previous == '/' && current == '*' && line > start) {
                source.warn("the comment that opens on line " + start + " is still open at the next one, on line "
                        + line + ". Any histories between them are left out.");
                start = Long.MAX_VALUE;
            }
            previous = current;
        }
        return ' ';
    }

    private int read() throws IOException {
        int character = text.read();
        line += character == '\n' ? 1 : 0;
        return character;
    }
}
