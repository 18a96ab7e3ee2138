package org.recapture.cli;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Runs every command once and shows nothing. The launcher records the classes that this loads, and archives them, since
 * loading is most of a small analysis. It runs in the project's root.
 */
public final class Rehearsal {
    private static final String MICE = " validation/simulated/covariates-trapping.csv ";
    private static final String BIRDS = " validation/simulated/survival-birds.csv ";

    /** What the commands' own examples do not reach: covariates, groups, profiles, the other inputs and formats. */
    private static final List<String> MORE = List.of(
            "fit" + MICE + "--model 'Mt + sex + weight' --subgroups sex --format json",
            "closedp" + MICE + "--model 'Mb + weight' --model 'Mth Darroch + sex' --by age --format csv",
            "select reference-data/hiv.csv --search pruned",
            "select reference-data/hiv.csv",
            "select validation/simulated/strata-gaps.csv --covariates 'sex,cut(age, 40)' --missing estimate --search pruned --subgroups sex",
            "select validation/simulated/strata-regions.csv --by 'region,cut(year, 2020)' --bootstrap 10",
            "cjs validation/simulated/survival-voles.inp --groups 2 --by group --survival group --capture time --profile",
            "cjs" + BIRDS
                    + "--survival '~ sex + flood' --capture constant --occasion-table validation/simulated/survival-years.csv --where freq>0",
            "cjs" + BIRDS + "--by sex",
            "fit" + MICE + "--model 'Mt + sex + weight'",
            "describe - --id=id --time day");

    private static final String LOG = "id,day,sex\na,2024-05-01,f\nb,2024-05-01,m\na,2024-05-02,f\n";
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

    private Rehearsal() {}

    /** Exits with 1 if a command fails. */
    public static void main(String[] arguments) {
        System.exit(failures().isEmpty() ? 0 : 1);
    }

    /** The commands that did not give a result. */
    static List<String> failures() {
        List<String> failures = new ArrayList<>();
        for (String line : Stream.concat(
                        Arrays.stream(Catalogue.values()).map(Catalogue::exampleInProject), MORE.stream())
                .toList()) {
            List<String> words = WORD.matcher(line)
                    .results()
                    .map(word -> word.group(word.group(1) == null ? 2 : 1))
                    .toList();
            Console console = new Console(
                    new ByteArrayInputStream(LOG.getBytes(StandardCharsets.UTF_8)),
                    Writer.nullWriter(),
                    new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8),
                    true);
            if (Main.run(words, console) != 0) {
                failures.add(line);
            }
        }
        return failures;
    }
}
