package org.recapture.io.layouts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.io.bytes.Source;
import org.recapture.io.rows.Grid;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Separator;
import org.recapture.io.rows.Table;
import org.recapture.io.rows.Tables;

/** Matches the ids of one file for each list. */
public final class IdLists {
    private final Source all;
    private final Choices options;
    private final Sightings sightings;

    /** Those of the first list, which the others must have too. */
    private @Nullable CovariateColumns covariates;

    private IdLists(Source all, Choices options) {
        this.all = all;
        this.options = options;
        sightings = new Sightings((list, other) -> list < other, options.hasCopies);
    }

    public static Map<String, CaptureData> read(List<Path> files, Choices options) {
        if (files.size() < 2 || new HashSet<>(files).size() < files.size()) {
            throw new InvalidInputException("Lists need at least two different files of ids, and these are "
                    + Words.list(files) + ". Name each once.");
        }
        Source all = Source.combining(files.stream().map(Path::toString).toList());
        InputKind.LISTS.answer(options, all);
        all.refuse(
                options.ids.size() > 1 && options.ids.size() != files.size(),
                Message.of(
                        "several files are read as one list of ids each. Give ",
                        Setting.ID,
                        " one column, or one for each file."));
        IdLists lists = new IdLists(all, options);
        List<String> names = new ArrayList<>();
        Set<String> facts = new LinkedHashSet<>();
        for (int list = 0; list < files.size(); list++) {
            Source source = Source.of(files.get(list));
            facts.add(lists.add(source, list));
            all.warnOf(source);
            names.add(names.contains(source.stem()) ? source.stem() + (list + 1) : source.stem());
        }
        facts.forEach(all::note);
        return lists.sightings
                .collect(all, EventTimes.ofLists(names), Map.of(), Objects.requireNonNull(lists.covariates))
                .finish("the lists " + Words.list(names));
    }

    /** Adds a list's ids, and says how they were read. */
    private String add(Source source, int list) {
        String id = options.ids.isEmpty() ? null : options.ids.get(Math.min(list, options.ids.size() - 1));
        Grid.Reading<Grid, String> reading = grid -> add(table(grid, id), id, list);
        return Grid.read(
                source,
                options.sheet,
                reading,
                text -> reading.from(Grid.of(source, text, separator(text.preview(), id))));
    }

    /** An id may hold spaces or commas, so a file whose header is the one name has one column. */
    private static Separator separator(String preview, @Nullable String id) {
        Separator found = Separator.of(preview);
        boolean alone = id != null
                && preview.lines()
                        .limit(40)
                        .map(line -> line.replace("\"", "").strip())
                        .anyMatch(id::equalsIgnoreCase);
        return alone || (id == null && found == Separator.SPACES) ? Separator.NONE : found;
    }

    /** Lists often head the same column differently, so each takes the new names of the columns that it has. */
    private Table table(Grid grid, @Nullable String id) throws IOException {
        if (id == null || id.matches("\\d+")) {
            return options.prepared(Tables.withoutHeader(grid, options.cellRules()));
        }
        Table table = Tables.headedByOneOf(
                grid,
                Stream.concat(Stream.of(id), options.renames.keySet().stream()).toList(),
                options.cellRules());
        Map<String, String> own = new LinkedHashMap<>(options.renames);
        own.keySet().removeIf(old -> table.named(Set.of(Names.key(old))).isEmpty());
        table.rename(own);
        return table.where(options.conditions);
    }

    private String add(Table table, @Nullable String id, int list) {
        int column = id == null ? table.columns().get(0) : table.column(id, Setting.ID);
        Line first = table.sample.get(0);
        boolean headed = !table.hasHeader && Names.isId(Names.key(first.cell(column)));
        requireClear(table, column, id != null, headed);
        StrataColumns by = StrataColumns.of(table, options);
        if (covariates == null) {
            covariates = CovariateColumns.of(table, options, List.of(column), all);
        }
        CovariateColumns shared = covariates;
        List<Integer> own =
                inSharedOrder(table, CovariateNames.chosen(table, options, List.of(column)), shared.names());
        table.forEachRow(row -> {
            if (!headed || row.number() != first.number()) {
                long line = Source.lineOf(list, row.number());
                List<String> cells = shared.cells(j -> row.cell(own.get(j)), line);
                sightings.add(table, row, column, by, new FirstRecord(list, row.number(), line, cells));
            }
        });
        List<Integer> ignored = table.columns();
        ignored.removeAll(by.and(column));
        ignored.removeAll(own);
        String unnamed = headed ? first.cell(column) : "column " + (column + 1) + ", with no header";
        return "ids in " + (table.hasHeader ? table.label(column) : unnamed)
                + (ignored.isEmpty() ? "" : ", ignoring " + table.labels(ignored));
    }

    private static void requireClear(Table table, int column, boolean named, boolean headed) {
        Line first = table.sample.get(0);
        Predicate<Line> hasDigit = row -> row.cell(column).chars().anyMatch(Character::isDigit);
        boolean firstIsOdd = !table.hasHeader
                && !headed
                && !hasDigit.test(first)
                && (!named || table.sample.stream().skip(1).allMatch(hasDigit));
        if (firstIsOdd || (!named && table.columns().size() > 1)) {
            throw table.source.error(
                    first.number(),
                    Message.of(
                            "several files are read as one list of ids each, and it is not clear which column holds them or whether "
                                    + Words.quote(first.cell(column)) + " is a heading. Name the column using ",
                            Setting.ID,
                            ", or use ",
                            Setting.ID.with("1"),
                            " if there is no header."));
        }
    }

    /** A list's columns of covariates, in the order in which the first list has them. */
    private static List<Integer> inSharedOrder(Table table, List<Integer> own, List<String> names) {
        List<String> keys =
                own.stream().map(column -> Names.key(table.label(column))).toList();
        List<Integer> places =
                names.stream().map(name -> keys.indexOf(Names.key(name))).toList();
        if (keys.size() != names.size() || places.contains(-1)) {
            List<String> among = Stream.concat(names.stream(), own.stream().map(table::label))
                    .distinct()
                    .toList();
            throw table.source.error("the lists do not all have the same covariates, among " + Words.list(among)
                    + ". Give every list these columns.");
        }
        return places.stream().map(own::get).toList();
    }
}
