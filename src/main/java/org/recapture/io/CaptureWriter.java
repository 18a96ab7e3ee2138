package org.recapture.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Require;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.Units;
import org.recapture.io.rows.CsvCell;

/** Writes capture data in a form that {@link CaptureFiles} reads back as the same data. */
public enum CaptureWriter {
    /** CSV with a row for each unit. */
    HISTORIES,
    /** CSV with a row for each history and a {@code freq} column; for counts-only data, {@code captures,freq}. */
    COUNTS,
    /** CSV with each history as a quoted string, and a {@code freq} column. */
    CH,
    /** MARK's format, with a group for each stratum. */
    INP;

    private static final int MOST_ROWS = 200_000_000;

    /** Writes the data, and returns warnings about what the form cannot keep. */
    public List<String> write(CaptureData data, Appendable output) throws IOException {
        Require.nonNull(data, "data");
        return write(Map.of("", data), "", output);
    }

    /** The same for strata, which go in the named column. */
    public List<String> write(Map<String, ? extends CaptureData> strata, String column, Appendable output)
            throws IOException {
        Require.noNulls(strata, "strata");
        Require.nonNull(column, "column");
        Require.nonNull(output, "output");
        ReadBack check = new ReadBack(output);
        CaptureData any = strata.values().iterator().next();
        Warnings.Builder warnings = Warnings.builder().addAll(writeAll(strata, column, check));
        check.fault(
                        strata,
                        this == INP ? "group" : column,
                        this == INP || any instanceof Frequencies ? List.of() : any.covariateNames())
                .ifPresent(fault ->
                        warnings.add(Message.of("What was written will not read back as the same data: ", fault)));
        return warnings.build();
    }

    private List<String> writeAll(Map<String, ? extends CaptureData> strata, String column, Appendable output)
            throws IOException {
        CaptureData any = strata.values().iterator().next();
        if (!(any instanceof Frequencies)
                && strata.values().stream().anyMatch(stratum -> stratum.occasions() != any.occasions())) {
            throw new InvalidInputException(Message.of(
                    "The strata have different numbers of occasions, which one table cannot hold. Read them using ",
                    Setting.SHARED_TIMES,
                    ", or one at a time using ",
                    Setting.WHERE,
                    "."));
        }
        if (this == COUNTS && any instanceof Frequencies) {
            return writeFrequencies(strata, column, output);
        }
        Map<String, Histories> data = new LinkedHashMap<>();
        strata.forEach((name, stratum) -> data.put(name, stratum.histories()));
        if (this == INP && !any.covariateNames().isEmpty()) {
            return Stream.concat(
                            writeMark(data, output).stream(),
                            Stream.of("The covariates are not written in MARK's format. Write a table to keep them."))
                    .toList();
        }
        if (this == INP) {
            return writeMark(data, output);
        }
        if (this == HISTORIES
                && (data.values().stream()
                                .flatMap(stratum -> stratum.rows().stream())
                                .anyMatch(row -> row.count() % 1 != 0 || row.lost() % 1 != 0)
                        || data.values().stream()
                                        .mapToDouble(Histories::captured)
                                        .sum()
                                > MOST_ROWS)) {
            throw new InvalidInputException("A row for each unit needs whole counts that add up to at most " + MOST_ROWS
                    + ". Write the histories with their counts.");
        }
        boolean keepsNames = this == CH
                || (data.values().stream()
                                .allMatch(stratum -> stratum.occasionNames().equals(any.occasionNames()))
                        && readsBack(any.occasionNames(), column));
        writeTable(data, keepsNames ? any.occasionNames() : Histories.numberedNames(any.occasions()), column, output);
        return keepsNames
                ? List.of()
                : List.of(
                        "The occasions are written as c1, c2 and so on, because their own names would not be read back as occasions.");
    }

    /** Tries the names on a small table. */
    private boolean readsBack(List<String> names, String column) throws IOException {
        Histories.Builder trial = Histories.builder(names);
        IntStream.rangeClosed(1, Math.min(3, names.size()))
                .forEach(step -> trial.add(History.of(names.size(), j -> j % (step + 1) != 0), 2)
                        .add(History.of(names.size(), j -> j % (step + 1) == 0), 1));
        StringBuilder text = new StringBuilder();
        writeTable(Map.of("a", trial.build()), names, column, text);
        try {
            CaptureData back = CaptureFiles.read(
                    new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8)),
                    "trial",
                    ReadOptions.defaults());
            return back.equals(trial.build()) && back.occasionNames().equals(names);
        } catch (InvalidInputException unreadable) {
            return false;
        }
    }

    private void writeTable(Map<String, Histories> strata, List<String> names, String column, Appendable output)
            throws IOException {
        boolean losses = strata.values().stream().anyMatch(stratum -> stratum.losses() > 0);
        output.append(prefix(column, column))
                .append(this == CH ? "ch" : names.stream().map(CsvCell::of).collect(Collectors.joining(",")))
                .append(strata.values().iterator().next().covariateNames().stream()
                        .map(name -> "," + CsvCell.of(name))
                        .collect(Collectors.joining()))
                .append(this == HISTORIES ? "" : ",freq")
                .append(losses ? ",lost\n" : "\n");
        for (Map.Entry<String, Histories> stratum : strata.entrySet()) {
            Units units = Units.of(stratum.getValue());
            for (int i = 0; i < units.rows().size(); i++) {
                Units.Row row = units.rows().get(i);
                String digits = String.valueOf(row.history());
                String start = prefix(column, stratum.getKey())
                        + (this == CH ? '"' + digits + '"' : String.join(",", digits.split("")))
                        + covariateCells(units, i);
                for (int lost = 0; lost <= 1; lost++) {
                    double count = lost == 1 ? row.lost() : row.count() - row.lost();
                    String line = start + (this == HISTORIES ? "" : "," + CsvCell.of(count))
                            + (losses ? "," + lost : "") + "\n";
                    for (int copy = 0; copy < (this == HISTORIES ? count : Math.signum(count)); copy++) {
                        output.append(line);
                    }
                }
            }
        }
    }

    private static String covariateCells(Units units, int row) {
        return units.covariates().stream()
                .map(covariate -> ","
                        + (Double.isNaN(covariate.value(row))
                                ? "NA"
                                : covariate.isNumeric()
                                        ? CsvCell.of(covariate.value(row))
                                        : CsvCell.of(covariate.label(row))))
                .collect(Collectors.joining());
    }

    private static List<String> writeFrequencies(
            Map<String, ? extends CaptureData> strata, String column, Appendable output) throws IOException {
        output.append(prefix(column, column)).append("captures,freq\n");
        for (Map.Entry<String, ? extends CaptureData> stratum : strata.entrySet()) {
            for (Map.Entry<Integer, Double> units :
                    stratum.getValue().frequencies().unitsByCaptures().entrySet()) {
                output.append(
                        prefix(column, stratum.getKey()) + units.getKey() + "," + CsvCell.of(units.getValue()) + "\n");
            }
        }
        return List.of();
    }

    private static List<String> writeMark(Map<String, Histories> strata, Appendable output) throws IOException {
        List<String> names = List.copyOf(strata.keySet());
        output.append("/* " + Words.count(strata.values().iterator().next().occasions(), "occasion") + ", "
                + Words.count(names.size(), "group") + " */\n");
        for (int group = 0; group < names.size(); group++) {
            String label = Words.printable(names.get(group))
                    .replace(";", ",")
                    .replace("/*", "/ *")
                    .strip();
            if (!label.isEmpty() && !label.equals(Integer.toString(group + 1))) {
                output.append("glabel(" + (group + 1) + ")=" + label + ";\n");
            }
        }
        int group = 0;
        for (Histories stratum : strata.values()) {
            for (Histories.Row row : stratum.rows()) {
                for (double count : new double[] {row.count() - row.lost(), -row.lost()}) {
                    if (count != 0) {
                        output.append(row.history() + " 0".repeat(group) + " " + CsvCell.of(count)
                                + " 0".repeat(names.size() - 1 - group) + ";\n");
                    }
                }
            }
            group++;
        }
        return List.of();
    }

    private static String prefix(String column, String value) {
        return column.isEmpty() ? "" : CsvCell.of(value) + ",";
    }
}
