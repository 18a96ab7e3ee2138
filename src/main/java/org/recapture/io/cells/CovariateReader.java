package org.recapture.io.cells;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.recapture.Message;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.stats.Vectors;

/** Makes a covariate of a column, of units or of occasions. The whole column decides whether it holds numbers or levels. */
public final class CovariateReader {
    /** More different numbers than this beside a word or two are a measure with gaps, and not classes. */
    private static final int MOST_NUMBERED_LEVELS = 5;

    private final Source source;
    private final ColumnReader cells;
    private final boolean levelsOnly;
    private final Set<String> words = new HashSet<>();
    private final Set<String> numerals = new HashSet<>();
    private long numbers;
    private long texts;
    private Located firstText = Located.NONE;
    private Located firstDoubtful = Located.NONE;
    private List<String> levels = List.of();

    private record Located(String cell, long line) {
        static final Located NONE = new Located("", Long.MAX_VALUE);

        Located orEarlier(String otherCell, long otherLine) {
            return otherLine < line ? new Located(otherCell, otherLine) : this;
        }
    }

    /** With {@code levelsOnly}, the column is a factor though it holds numbers. */
    public CovariateReader(Source source, ColumnReader cells, boolean levelsOnly) {
        this.source = source;
        this.cells = cells;
        this.levelsOnly = levelsOnly;
    }

    /** A whole column at once, given the line of each cell. */
    public static Covariate of(Source source, ColumnReader column, List<String> cells, IntToLongFunction line) {
        CovariateReader reader = new CovariateReader(source, column, false);
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            kept.add(column.isMissing(cells.get(i)) ? "" : reader.kept(cells.get(i), line.applyAsLong(i)));
            reader.add(kept.get(i), line.applyAsLong(i));
        }
        reader.settle(kept);
        column.finish();
        return reader.covariate(kept, false);
    }

    public String name() {
        return cells.name();
    }

    /** A cell in the form in which it is kept until the column is settled. A missing one is empty. */
    public String kept(String cell, long line) {
        if (cell.length() > Limits.ID_LENGTH) {
            throw cells.error(cell, line, Message.of("is too long for a covariate. Shorten it."));
        }
        // A dash may be one of two signs.
        if (cells.isCoded(cell) || (Cells.isMissing(cell) && !cell.equals("-"))) {
            return "";
        }
        String text = cells.text(cell, line);
        return text.length() < 5 ? text.intern() : text;
    }

    /** Counts a kept cell among the column's values. */
    public void add(String cell, long line) {
        if (cell.isEmpty()) {
            return;
        }
        if (!levelsOnly && Math.abs(cells.see(cell)) < Covariate.LARGEST) {
            numbers++;
            if (Cells.isAmbiguousNumber(cell)) {
                firstDoubtful = firstDoubtful.orEarlier(cell, line);
            }
            if (numerals.size() <= Covariate.MOST_LEVELS) {
                numerals.add(cell);
            }
            return;
        }
        texts++;
        firstText = firstText.orEarlier(cell, line);
        if (words.add(cell) && words.size() > Covariate.MOST_LEVELS) {
            throw source.error(
                    line,
                    "the covariate " + name() + " has more than " + Covariate.MOST_LEVELS + " levels, such as "
                            + Words.quote(cell)
                            + ", which is the limit. If it is an id, leave it out; if it is a measure, write the numbers alone; otherwise merge some levels.");
        }
    }

    /** Refuses or doubts what the whole column has shown, given the kept cells of its rows. */
    public void settle(List<String> all) {
        if (texts > 0 && numbers > texts) {
            throw source.error(
                    firstText.line,
                    Message.of(
                            "the column " + name() + " holds mostly numbers, but " + Words.quote(firstText.cell)
                                    + " is not one. Correct it",
                            firstText.cell.matches(".*[\\d,=].*")
                                    ? Message.EMPTY
                                    : Message.of(
                                            ", or if it means missing, use ", cells.naming(List.of(firstText.cell))),
                            "."));
        }
        if (texts > 0) {
            settleLevels();
            return;
        }
        // The first doubtful number goes first, so that a refusal names it.
        number(firstDoubtful.cell);
        MissingCodes values = new MissingCodes();
        for (String cell : all) {
            if (!cell.isEmpty()) {
                values.add(number(cell));
            }
        }
        cells.doubtCodes(values.found());
    }

    private void settleLevels() {
        levels = Stream.concat(words.stream(), numerals.stream())
                .sorted(Cells::compareNaturally)
                .toList();
        LevelSpellings.doubt("in the column " + name() + ", the levels", levels).ifPresent(source::warn);
        NumbersAsLevels.doubt(name(), levels).ifPresent(source::warn);
        List<String> codes = levels.stream()
                .filter(level -> !levelsOnly && MissingCodes.looksLikeOne(Cells.number(level)))
                .toList();
        if (!codes.isEmpty() && codes.size() == numerals.size()) {
            source.warn(Message.of(
                    "the column " + name() + " has " + Words.and(codes)
                            + " among its words, and that is taken as a level. If it means missing, use ",
                    cells.naming(codes),
                    "."));
        } else if (numerals.size() > MOST_NUMBERED_LEVELS && words.size() <= 2) {
            List<String> sorted = words.stream().sorted().toList();
            source.warn(Message.of(
                    "the column " + name() + " has " + Words.quote(sorted.get(0))
                            + " beside its numbers, so each number is taken as a level. If that means missing, use ",
                    cells.naming(sorted),
                    "."));
        }
    }

    private double number(String cell) {
        return Cells.isAmbiguousNumber(cell) ? cells.number(cell, firstDoubtful.line) : Cells.number(cell);
    }

    /** The covariate of some rows, from their kept cells. The column must be settled. */
    public Covariate covariate(List<String> rows, boolean keepsGaps) {
        double[] values = Vectors.of(rows.size(), i -> {
            String cell = rows.get(i);
            if (cell.isEmpty()) {
                return Double.NaN;
            }
            return levels.isEmpty() ? number(cell) : levels.indexOf(cell);
        });
        return new Covariate(name(), values, levels, keepsGaps);
    }
}
