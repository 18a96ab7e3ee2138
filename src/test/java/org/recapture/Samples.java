package org.recapture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.recapture.data.CaptureData;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.io.CaptureFiles;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Vectors;

/** Data that several tests use. */
public final class Samples {
    private Samples() {}

    public static CaptureData paper(String name) {
        return CaptureFiles.read(Path.of("reference-data", name + ".csv"));
    }

    public static CaptureData simulated(String name) {
        return CaptureFiles.read(Path.of("validation/simulated", name + ".csv"));
    }

    public static CaptureData field(String file) {
        return CaptureFiles.read(Path.of("src/test/resources/field", file));
    }

    /** From pairs such as "110:4 011:2". */
    public static Histories histories(String pairs) {
        Histories.Builder builder = Histories.builder(pairs.indexOf(':'));
        for (String pair : pairs.split(" ", -1)) {
            builder.add(
                    pair.substring(0, pair.indexOf(':')), Double.parseDouble(pair.substring(pair.indexOf(':') + 1)));
        }
        return builder.build();
    }

    /** A table with many empty cells, and at times an occasion on which none or all were caught. */
    public static Histories sparse(Random random, int occasions) {
        double[] capture = random.doubles(occasions)
                .map(u -> u < 0.04 ? 0 : u > 0.97 ? 1 : 0.1 + 0.6 * u * u)
                .toArray();
        Histories.Builder builder = Histories.builder(occasions);
        for (int rows = 2 + random.nextInt(6 * occasions); rows > 0; rows--) {
            History history = History.of(occasions, j -> random.nextDouble() < capture[j - 1]);
            builder.add(history, history.captures() == 0 ? 0 : 1 + random.nextInt(history.captures() == 1 ? 20 : 3));
        }
        return builder.add(History.of(occasions, j -> j == 1), builder.size() == 0 ? 1 : 0)
                .build();
    }

    public static void assertClose(double actual, double expected, double relative) {
        if (Double.isFinite(expected)) {
            assertThat(actual).isCloseTo(expected, within(relative * Math.max(1, Math.abs(expected))));
        } else {
            assertThat(Double.valueOf(actual)).isEqualTo(Double.valueOf(expected));
        }
    }

    public static void assertSame(Optional<Estimate> actual, Optional<Estimate> expected) {
        assertThat(actual.isPresent()).as("%s against %s", actual, expected).isEqualTo(expected.isPresent());
        if (expected.isPresent()) {
            assertClose(actual.get().estimate(), expected.get().estimate(), 1e-6);
            assertClose(actual.get().stderr(), expected.get().stderr(), 1e-4);
        }
    }

    /** Units released in equal numbers on each occasion but the last, each with a standard normal size that shifts its logit of survival. */
    public static Histories marked(int units, int occasions, double survival, double capture, double slope, long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        double[] sizes = Vectors.of(units, i -> random.nextGaussian());
        return Histories.of(
                IntStream.range(0, units)
                        .mapToObj(unit -> {
                            int first = 1 + unit % (occasions - 1);
                            double own = Distributions.logistic(Distributions.logit(survival) + slope * sizes[unit]);
                            boolean[] alive = {true};
                            return History.of(occasions, j -> {
                                        alive[0] &= j <= first || random.nextDouble() < own;
                                        return j == first || (j > first && alive[0] && random.nextDouble() < capture);
                                    })
                                    .toString();
                        })
                        .toList(),
                Covariate.numeric("size", sizes));
    }
}
