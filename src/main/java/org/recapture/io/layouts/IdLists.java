package org.recapture.io.layouts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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
    private IdLists() {}

    public static Map<String, CaptureData> read(List<Path> files, Choices options) {
        if (files.size() < 2 || new HashSet<>(files).size() < files.size()) {
            throw new InvalidInputException("Lists need at least two different files of ids, and these are "
                    + Words.list(files) + ". Name each once.");
        }
        if (options.time != null
                || !options.columns.isEmpty()
                || options.count != null
                || options.layout != null
                || options.anyCapture
                || !options.notCaught.isEmpty()
                || options.per != null
                || options.yearStart != null
                || options.ownTimes
                || options.sharedTimes
                || (options.ids.size() > 1 && options.ids.size() != files.size())) {
            throw new InvalidInputException(Message.of(
                    "Several files are read as one list of ids each. Give ",
                    Setting.ID,
                    " with one column, or one for each file, and leave out the options for tables of histories and for event logs, such as ",
                    Setting.TIME,
                    ", ",
                    Setting.COLUMNS,
                    ", ",
                    Setting.COUNT,
                    " and ",
                    Setting.LAYOUT,
                    "."));
        }
        Source all = Source.combining(Words.list(files));
        Sightings sightings = new Sightings();
        List<String> names = new ArrayList<>();
        Set<String> facts = new LinkedHashSet<>();
        List<CovariateColumns> covariates = new ArrayList<>();
        for (int list = 0; list < files.size(); list++) {
            Source source = Source.of(files.get(list));
            String id = options.ids.isEmpty() ? null : options.ids.get(Math.min(list, options.ids.size() - 1));
            int number = list;
            Grid.Reading<Grid, String> reading = grid -> add(
                    id == null || id.matches("\\d+")
                            ? options.prepared(Tables.withoutHeader(grid))
                            : table(grid, id, options),
                    id,
                    options,
                    sightings,
                    number,
                    covariates);
            facts.add(Grid.read(
                    source,
                    options.sheet,
                    reading,
                    text -> reading.from(Grid.of(source, text, separator(text.preview(), id)))));
            all.warnOf(source);
            names.add(names.contains(source.stem()) ? source.stem() + (list + 1) : source.stem());
        }
        facts.forEach(all::note);
        return sightings
                .collect(
                        all,
                        names,
                        IntStream.range(0, files.size()).toArray(),
                        Map.of(),
                        covariates
                                .get(0)
                                .on(all, files.stream().map(Path::toString).toList()))
                .finish("the lists " + Words.list(names));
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
    private static Table table(Grid grid, String id, Choices options) throws IOException {
        Table table = Tables.headedByOneOf(
                grid,
                Stream.concat(Stream.of(id), options.renames.keySet().stream()).toList());
        Map<String, String> own = new LinkedHashMap<>(options.renames);
        own.keySet().removeIf(old -> table.named(Set.of(Names.key(old))).isEmpty());
        table.rename(own);
        return table.where(options.conditions);
    }

    /** Adds a list's ids, and says how they were read. */
    private static String add(
            Table table,
            @Nullable String id,
            Choices options,
            Sightings sightings,
            int list,
            List<CovariateColumns> covariates) {
        int column = id == null ? table.columns().get(0) : table.column(id, Setting.ID);
        Line first = table.sample.get(0);
        boolean headed = !table.hasHeader && Names.isId(Names.key(first.cell(column)));
        Predicate<Line> hasDigit = row -> row.cell(column).chars().anyMatch(Character::isDigit);
        boolean firstIsOdd = !table.hasHeader
                && !headed
                && !hasDigit.test(first)
                && (id == null || table.sample.stream().skip(1).allMatch(hasDigit));
        if (firstIsOdd || (id == null && table.columns().size() > 1)) {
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
        StrataColumns by = StrataColumns.of(table, options);
        CovariateColumns own = CovariateColumns.of(table, options, List.of(column));
        covariates.add(own);
        List<String> names = covariates.get(0).names();
        List<String> keys = own.names().stream().map(Names::key).toList();
        int[] order =
                names.stream().mapToInt(name -> keys.indexOf(Names.key(name))).toArray();
        table.source.refuse(
                keys.size() != order.length || Arrays.stream(order).anyMatch(place -> place < 0),
                "the lists do not all have the same covariates, among "
                        + Words.list(Stream.concat(names.stream(), own.names().stream())
                                .distinct()
                                .toList()) + ". Give every list these columns.");
        table.forEachRow(row -> {
            if (!headed || row.number() != first.number()) {
                List<String> cells = own.cells(row);
                sightings.add(
                        table,
                        row,
                        column,
                        by,
                        list,
                        names,
                        new Sightings.Covariates(
                                (long) list << CovariateColumns.LIST_BIT | row.number(),
                                Arrays.stream(order).mapToObj(cells::get).toList()));
            }
        });
        List<Integer> ignored = table.columns();
        ignored.removeAll(by.and(column));
        ignored.removeAll(own.indices());
        return "ids in "
                + (table.hasHeader
                        ? table.label(column)
                        : headed ? first.cell(column) : "column " + (column + 1) + ", with no header")
                + (ignored.isEmpty() ? "" : ", ignoring " + table.labels(ignored));
    }
}
