package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DrawsTest {
    private static final String TWINS = "site,a,b,c,freq\n"
            + Stream.of("=N", "S")
                    .flatMap(site -> Stream.of(
                                    "1,0,0,60", "0,1,0,50", "0,0,1,40", "1,1,0,20", "1,0,1,15", "0,1,1,12", "1,1,1,5")
                            .map(row -> site + "," + row + "\n"))
                    .collect(Collectors.joining())
            + "W,1,0,0,4\n";

    @TempDir
    Path folder;

    private List<String> draws(String command) throws IOException {
        Path file = folder.resolve("draws.csv");
        Run run = Run.of(command + " - --by site --draws '" + file + "'", TWINS);
        assertThat(run.exit()).as(run.err()).isZero();
        return Files.readAllLines(file);
    }

    private static double[] of(List<String> lines, String stratum) {
        return lines.stream()
                .filter(line -> line.startsWith(stratum + ","))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
    }

    @Test
    void strataThatShareASeedHaveUnlinkedReplicates() throws IOException {
        List<String> lines = draws("select --bootstrap 400");

        assertThat(lines)
                .hasSize(1 + 3 * 400)
                .startsWith("stratum,draw,abundance")
                .endsWith("W,400,");
        assertThat(of(lines, "'=N")).containsExactlyInAnyOrder(of(lines, "S"));
        assertThat(new PearsonsCorrelation().correlation(of(lines, "'=N"), of(lines, "S")))
                .isBetween(-0.15, 0.15);
    }

    @Test
    void posteriorDrawsHaveThePosteriorsMedian() throws IOException {
        double median = Run.of("bayes - --where site=S --format json", TWINS)
                .json()
                .at("/abundance/estimate")
                .asDouble();

        double[] draws = of(draws("bayes"), "S");

        assertThat(draws).hasSize(10_000);
        assertThat(StatUtils.percentile(draws, 50)).isCloseTo(median, within(2.0));
    }

    @Test
    void drawsNeedSomethingToDrawAndAFileOfTheirOwn() throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), TWINS);

        assertThat(Run.of("select - --draws '" + folder.resolve("x.csv") + "'", TWINS)
                        .err())
                .contains("Add --bootstrap");
        assertThat(Run.of("bayes '" + input + "' --draws '" + input + "'").err())
                .contains("never overwritten");
        assertThat(input).hasContent(TWINS);
    }
}
