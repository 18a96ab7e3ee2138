package org.recapture.io.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.recapture.io.cells.Cells;

/** What parts the cells of a text table. */
public enum Separator {
    TAB('\t', "tabs"),
    SEMICOLON(';', "semicolons"),
    BAR('|', "bars"),
    COMMA(',', "commas"),
    SPACES(' ', "spaces"),
    /** One cell a line. */
    NONE('\u001F', "one column");

    private static final int LINES = 200;

    final char character;
    final String label;

    Separator(char character, String label) {
        this.character = character;
        this.label = label;
    }

    /** The first separator, in the order above, that most lines have outside quotes, unless it only stands in notes. */
    public static Separator of(String preview) {
        List<String> lines = lines(preview);
        Separator found = SPACES;
        for (Separator separator : List.of(TAB, SEMICOLON, BAR, COMMA)) {
            int with = 0;
            for (String line : lines) {
                with += line.indexOf(separator.character) >= 0 ? 1 : 0;
            }
            boolean inLast = with > 0 && lines.get(lines.size() - 1).indexOf(separator.character) >= 0;
            boolean common = 2 * with > lines.size() || (inLast && with >= 2 && lines.size() < 12);
            if (common && (found == SPACES || separator.partsBetterThan(found, lines))) {
                found = separator;
            }
        }
        return found != SPACES && isSpaced(lines.get(lines.size() - 1), found) ? SPACES : found;
    }

    private boolean partsBetterThan(Separator other, List<String> lines) {
        return regularLines(lines) >= other.regularLines(lines)
                && values(lines) > other.values(lines)
                && other.values(lines) < lines.size();
    }

    private String[] split(String line) {
        return line.split(Pattern.quote(String.valueOf(character)), -1);
    }

    /** The lines that have the commonest number of cells. */
    private long regularLines(List<String> lines) {
        return Collections.max(lines.stream()
                .collect(Collectors.groupingBy(line -> split(line).length, Collectors.counting()))
                .values());
    }

    private long values(List<String> lines) {
        return lines.stream()
                .flatMap(line -> Arrays.stream(split(line)))
                .map(Cells::trim)
                .filter(cell -> !cell.isEmpty() && Character.isDigit(cell.charAt(0)) && Cells.isValue(cell))
                .count();
    }

    // Spaces part the cells of "1 0 1<tab>5" and of "1 0 1 2,5".
    private static boolean isSpaced(String line, Separator separator) {
        return (separator == TAB || separator == COMMA)
                && line.indexOf(' ') >= 0
                && Pattern.compile("(^|\\s)[01] +[01]\\s").matcher(line).find();
    }

    /** The first lines that hold anything, without their quoted parts. */
    private static List<String> lines(String preview) {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i <= preview.length() && lines.size() < LINES; i++) {
            char character = i < preview.length() ? preview.charAt(i) : '\n';
            if (character == '\n') {
                if (!line.toString().isBlank() && line.charAt(0) != '#') {
                    lines.add(line.toString());
                }
                line.setLength(0);
                quoted = false;
            } else {
                quoted ^= character == '"';
                line.append(quoted ? 'q' : character);
            }
        }
        return lines;
    }
}
