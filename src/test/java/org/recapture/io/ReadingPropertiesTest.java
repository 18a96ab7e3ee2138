package org.recapture.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.recapture.InvalidInputException;
import org.recapture.Samples;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;

class ReadingPropertiesTest {
    private static Histories withLosses(Random random, List<String> names) {
        Histories.Builder builder = Histories.builder(names);
        for (Histories.Row row : Samples.sparse(random, names.size()).rows()) {
            builder.add(row.history(), row.count()).addLost(row.history(), random.nextInt(10) == 0 ? 1 : 0);
        }
        return builder.build();
    }

    private static InputStream stream(CharSequence text) {
        return new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    @Property(seed = "11")
    void everyLayoutReadsBackAsTheSameData(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> odd = List.of("sex", "=1+1", "a, b", "police", "n", "día 1", "lost", "0", "c1", "x");
        List<String> names = IntStream.range(0, 2 + random.nextInt(random.nextBoolean() ? 4 : 70))
                .mapToObj(j -> random.nextInt(12) == 0 ? odd.get(random.nextInt(odd.size())) : "t" + j)
                .toList();
        Map<String, Histories> strata =
                new TreeMap<>(Map.of("-F", withLosses(random, names), "M m", withLosses(random, names)));
        for (CaptureWriter layout : CaptureWriter.values()) {
            StringBuilder whole = new StringBuilder();
            layout.write(strata.get("-F"), whole);
            assertThat(CaptureFiles.read(stream(whole), "test", ReadOptions.defaults()))
                    .as("%s", whole)
                    .isEqualTo(strata.get("-F"));
            StringBuilder grouped = new StringBuilder();
            layout.write(strata, "group", grouped);
            assertThat(CaptureFiles.readStrata(stream(grouped), "test", "group", ReadOptions.defaults()))
                    .as("%s", grouped)
                    .isEqualTo(strata);
        }
    }

    @Property(seed = "12")
    void logsAndCountsReadBackToo(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Histories data = Samples.sparse(random, 2 + random.nextInt(6));
        List<String> events = new ArrayList<>();
        for (Histories.Row row : data.rows()) {
            for (int unit = 0; unit < row.count(); unit++) {
                String id = row.history() + "u" + unit;
                IntStream.rangeClosed(1, data.occasions())
                        .filter(row.history()::caught)
                        .forEach(j ->
                                events.add(id + "," + LocalDate.of(2023, 12, 20).plusDays(5L * j)));
            }
        }
        Collections.shuffle(events, random);
        int[] sampled = IntStream.rangeClosed(1, data.occasions())
                .filter(j -> data.summary().captures()[j - 1] > 0)
                .toArray();
        assertThat(CaptureFiles.read(
                        stream("id,date\n" + String.join("\n", events)),
                        "test",
                        ReadOptions.defaults().withId("id").withTime("date")))
                .isEqualTo(data.keep(sampled));
        StringBuilder counts = new StringBuilder();
        CaptureWriter.COUNTS.write(data.frequencies(), counts);
        assertThat(CaptureFiles.read(
                        stream(counts), "test", ReadOptions.defaults().withOccasions(data.occasions())))
                .isEqualTo(data.frequencies());
    }

    @Property(seed = "13")
    void oneMistypedCellIsNeverReadAsAnotherTable(@ForAll long seed) {
        Random random = new Random(seed);
        int occasions = 3 + random.nextInt(4);
        int rows = 12 + random.nextInt(30);
        int badRow = random.nextInt(rows);
        int badColumn = random.nextInt(occasions);
        String typo = List.of("2", "11", "o", "l", "", "-1", "0.5", "NA").get(random.nextInt(8));
        List<String> header = List.of(
                        List.<String>of(),
                        List.of("c1", "c2", "c3", "c4", "c5", "c6"),
                        List.of("A", "B", "C", "D", "E", "G"))
                .get(random.nextInt(3));
        StringBuilder text =
                new StringBuilder(header.isEmpty() ? "" : String.join(",", header.subList(0, occasions)) + "\n");
        for (int i = 0; i < rows; i++) {
            int row = i;
            text.append(IntStream.range(0, occasions)
                            .mapToObj(j -> row == badRow && j == badColumn
                                    ? typo
                                    : (row + j) % 4 == 0 || ((row + j) % 4 != 1 && random.nextBoolean()) ? "1" : "0")
                            .collect(Collectors.joining(",")))
                    .append('\n');
        }
        assertThatThrownBy(() -> CaptureFiles.read(stream(text), "test", ReadOptions.defaults()))
                .as("%s", text)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("line " + (badRow + (header.isEmpty() ? 1 : 2)));
    }

    @Property(seed = "14", tries = 2000)
    void mutatedFilesGiveDataOrAnInputError(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Path> files;
        try (Stream<Path> inputs =
                Files.list(Path.of(random.nextBoolean() ? "src/test/resources/inputs" : "reference-data"))) {
            files = inputs.filter(file -> !file.toString().matches(".*\\.(json|md)"))
                    .sorted()
                    .toList();
        }
        Path file = files.get(random.nextInt(files.size()));
        StringBuilder text = new StringBuilder(Files.readString(file, StandardCharsets.ISO_8859_1));
        List<String> pieces = List.of(
                "",
                "",
                ",",
                ";",
                "\n",
                "\r",
                "\t",
                " ",
                "\"",
                "0",
                "1",
                "-",
                ".",
                "x",
                "/*",
                "*/",
                "\u0000",
                "\u00ff",
                "9e99",
                "99999999999999999999",
                "freq",
                "ch",
                "NA",
                "#",
                "glabel(9)=",
                "time interval ");
        for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
            int at = random.nextInt(1 + (random.nextBoolean() ? text.length() : Math.min(60, text.length())));
            text.replace(
                    at,
                    random.nextInt(20) == 0 ? text.length() : at + random.nextInt(3),
                    pieces.get(random.nextInt(pieces.size())));
        }
        ReadOptions options = file.toString().contains("events")
                ? ReadOptions.defaults().withId("tag").withTime("date")
                : random.nextInt(6) == 0
                        ? ReadOptions.defaults()
                                .withLayout(List.of(Layout.values()).get(random.nextInt(Layout.values().length)))
                        : ReadOptions.defaults();
        InputStream input = new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.ISO_8859_1));
        try {
            CaptureData data = random.nextInt(8) == 0
                    ? CaptureFiles.readStrata(input, file.toString(), random.nextBoolean() ? "group" : "1", options)
                            .values()
                            .iterator()
                            .next()
                    : CaptureFiles.read(input, file.toString(), options);
            assertThat(data.origin().description()).startsWith("Read ");
        } catch (InvalidInputException refused) {
            assertThat(refused.getMessage()).startsWith(file.toString());
        }
    }
}
