package org.recapture.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.recapture.Words;
import org.recapture.data.Histories;

/** Simulated files as field workers keep them, of many sizes: ordinary ones, and ones with a fault. A bar ends a row. */
public final class FieldSheets {
    private final Random random;
    private final RandomDataGenerator draws = new RandomDataGenerator();
    private final int occasions;

    /** Each unit's captures, for the units that have any. */
    private final List<boolean[]> units = new ArrayList<>();

    /** A study of 20 to 600 units on 3 to 12 occasions. Half are open, and half have heterogeneity. */
    public FieldSheets(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        draws.reSeed(random.nextLong());
        occasions = 3 + random.nextInt(10);
        double logit = -2.2 + 2.7 * random.nextDouble();
        double spread = random.nextBoolean() ? 0 : 1.2 * random.nextDouble();
        boolean open = random.nextBoolean();
        for (double left = 20 * Math.pow(30, random.nextDouble()); left > 0 || units.size() < 10; left--) {
            addUnit(1 / (1 + Math.exp(-logit - spread * random.nextGaussian())), open);
        }
    }

    private void addUnit(double capture, boolean open) {
        boolean[] caught = new boolean[occasions];
        boolean seen = false;
        for (int j = open ? random.nextInt(occasions) : 0;
                j < occasions;
                j = open && random.nextDouble() > 0.8 ? occasions : j + 1) {
            caught[j] = random.nextDouble() < capture;
            seen |= caught[j];
        }
        if (seen) {
            units.add(caught);
        }
    }

    private int first(int unit) {
        return IntStream.range(0, occasions)
                .filter(j -> units.get(unit)[j])
                .findFirst()
                .orElseThrow();
    }

    private int captures(int unit) {
        return (int)
                IntStream.range(0, occasions).filter(j -> units.get(unit)[j]).count();
    }

    private String rows(String header, IntFunction<String> row) {
        return header + IntStream.range(0, units.size()).mapToObj(row).collect(Collectors.joining());
    }

    private String records(int unit, IntFunction<String> record) {
        return IntStream.range(0, occasions)
                .filter(j -> units.get(unit)[j])
                .mapToObj(record)
                .collect(Collectors.joining());
    }

    private String occasionNames() {
        return String.join(",", Histories.numberedNames(occasions));
    }

    private String cells(int unit, IntFunction<String> cell) {
        return IntStream.range(0, occasions)
                .mapToObj(j -> units.get(unit)[j] ? cell.apply(j) : "0")
                .collect(Collectors.joining(","));
    }

    private String marks(int unit) {
        return cells(unit, j -> "1");
    }

    /** A log with columns of 0 and 1 that are no misses, sites that share their dates, and cohorts. */
    public String log() {
        double breeding = 0.2 + 0.7 * random.nextDouble();
        int sites = 2 + random.nextInt(4);
        return rows("id,t,sex,breeds,is_new,recap,rain,weighed,site,cohort", i -> {
            int sex = random.nextInt(2);
            String own = ",S" + random.nextInt(sites) + "," + first(i);
            return records(
                    i,
                    j -> "|A" + i + "," + j + "," + sex + "," + (random.nextDouble() < breeding ? 1 : 0)
                            + (j == first(i) ? ",1,0," : ",0,1,") + j % 2
                            + (j == first(i) || random.nextBoolean() ? ",yes" : ",no") + own);
        });
    }

    /** Cameras record a unit several times on an occasion, and some units far more often than others. */
    public String cameraLog() {
        return rows("id,t", i -> {
            double rate = Math.exp(random.nextGaussian());
            return records(i, j -> ("|A" + i + "," + j).repeat(1 + (int) draws.nextPoisson(rate)));
        });
    }

    public String logWithMisses() {
        return rows("id,t,found", i -> IntStream.range(first(i), occasions)
                .mapToObj(j -> "|A" + i + "," + j + "," + (units.get(i)[j] ? 1 : 0))
                .collect(Collectors.joining()));
    }

    /** One record in five has no id. */
    public String logWithPlaceholder() {
        String none = List.of("Unassigned", "0", "UNK", "X000").get(random.nextInt(4));
        return rows("id,t", i -> records(i, j -> "|" + (random.nextInt(5) == 0 ? none : "A" + i) + "," + j));
    }

    public String logWithOwnDates() {
        int sites = 2 + random.nextInt(3);
        return rows("id,t,pond", i -> records(i, j -> "|A" + i + "," + (10 * j + i % sites) + ",P" + i % sites));
    }

    /** Units with a year of birth, a year of marking and a weight. */
    public String histories() {
        boolean ids = random.nextBoolean();
        boolean born = random.nextBoolean();
        return rows(
                (ids ? "tag," : "") + "year,weight," + occasionNames(),
                i -> "|" + (ids ? "A" + i + "," : "") + (2010 + (born ? random.nextInt(4) : first(i))) + ","
                        + (15 + random.nextInt(20)) + "," + marks(i));
    }

    public String stackedHistories() {
        int half = units.size() / 2;
        return rows(
                "tag,campaign," + occasionNames(),
                i -> "|A" + (i < half ? i : i - half / 2) + "," + (i < half ? "first," : "second,") + marks(i));
    }

    public String markFile() {
        return rows("", i -> marks(i).replace(",", "") + " 1;|");
    }

    /** One unit in five is found dead after its last capture. */
    public String liveDeadFile() {
        return rows("", i -> {
            StringBuilder pairs = new StringBuilder(marks(i).replace(',', '0') + "0");
            if (random.nextInt(5) == 0) {
                pairs.setCharAt(pairs.lastIndexOf("1") + 1, '1');
            }
            return pairs + " 1;|";
        });
    }

    /** Occasions that hold counts, states or ids, with a code in the place of some of the zeros unless it is "0". */
    public String anyValues(String code) {
        int kind = random.nextInt(3);
        return rows(
                occasionNames(),
                i -> "|"
                        + Arrays.stream(cells(i, j -> switch (kind) {
                                            case 0 -> Long.toString(1 + draws.nextPoisson(0.7));
                                            case 1 -> random.nextBoolean() ? "A" : "B";
                                            default -> Integer.toString(100 + i);
                                        })
                                        .split(","))
                                .map(cell -> cell.equals("0") && random.nextInt(4) == 0 ? code : cell)
                                .collect(Collectors.joining(",")));
    }

    /** A weight, a skewed size, an age or a standardised score, with a code for one unit in ten unless it is empty. */
    public String measures(String code) {
        int kind = random.nextInt(5);
        double mean = Math.pow(10, 0.5 + 2.5 * random.nextDouble());
        return rows(
                "w," + occasionNames(),
                i -> "|" + (i % 10 == 3 && !code.isEmpty() ? code : measure(kind, mean)) + "," + marks(i));
    }

    private String measure(int kind, double mean) {
        return switch (kind) {
            case 0 -> Words.fixed(mean * (1 + 0.15 * random.nextGaussian()), 0);
            case 1 -> Words.fixed(mean * Math.exp(0.6 * random.nextGaussian()), 1);
            case 2 -> Words.fixed(mean * Math.exp(0.3 * random.nextGaussian()), 3);
            case 3 -> Long.toString(draws.nextPoisson(Math.log(mean)));
            default -> Words.fixed(random.nextGaussian(), 2);
        };
    }

    /** Frequencies under a name that does not say so: of this study, or of counts with a long tail. */
    public String frequencies() {
        boolean tail = random.nextBoolean();
        Map<Long, Long> tally = IntStream.range(0, units.size())
                .mapToObj(i -> tail ? 1 + draws.nextPoisson(Math.exp(1.2 * random.nextGaussian())) : (long) captures(i))
                .collect(Collectors.groupingBy(count -> count, TreeMap::new, Collectors.counting()));
        return "times,n"
                + tally.entrySet().stream()
                        .map(row -> "|" + row.getKey() + "," + row.getValue())
                        .collect(Collectors.joining());
    }

    public String numberedUnits() {
        return rows("whale,n", i -> "|" + (i + 1) + "," + captures(i));
    }

    private long caught(int occasion, boolean marked) {
        return IntStream.range(0, units.size())
                .filter(i -> units.get(i)[occasion] && (!marked || first(i) < occasion))
                .count();
    }

    /** A census over two months or years, with the effort and the temperature. */
    public String census() {
        return "month,day,catch,recaps,effort,temp"
                + IntStream.range(0, occasions)
                        .mapToObj(j -> "|" + (j < occasions / 2 ? "may," + (j + 1) : "june," + (j + 1 - occasions / 2))
                                + "," + caught(j, false) + "," + caught(j, true) + "," + (10 + random.nextInt(30)) + ","
                                + (8 + random.nextInt(12)))
                        .collect(Collectors.joining());
    }

    public String stackedCensus() {
        return "lake,t,catch,recaps"
                + IntStream.range(0, 2 * occasions)
                        .mapToObj(j -> "|L" + j / occasions + "," + (1 + j % occasions) + ","
                                + caught(j % occasions, false) + "," + caught(j % occasions, true))
                        .collect(Collectors.joining());
    }

    /** Only four in five of the unmarked animals are marked. */
    public String censusWithNewMarks() {
        return "t,catch,recaps,tagged"
                + IntStream.range(0, occasions)
                        .mapToObj(j ->
                                "|" + (j + 1) + "," + (caught(j, false) + 1 + (caught(j, false) - caught(j, true)) / 4)
                                        + "," + caught(j, true) + "," + (caught(j, false) - caught(j, true)))
                        .collect(Collectors.joining());
    }
}
