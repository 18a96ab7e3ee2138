package org.recapture.report.formats;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.SplittableRandom;
import org.recapture.io.rows.CsvCell;
import org.recapture.report.document.Document;
import org.recapture.stats.Vectors;

/** Writes the draws of a document, or of each of its strata, as CSV. */
public final class DrawsFormat {
    /** The stratum of data that have none. */
    private static final String WHOLE = "all";

    private DrawsFormat() {}

    /** Each stratum's draws have their own seed, so rows can be added by their draw. A blank has no estimate. */
    public static void write(Document document, long seed, Writer output) throws IOException {
        Map<String, Document> strata = document.strata.isEmpty() ? Map.of(WHOLE, document) : document.strata;
        SplittableRandom seeds = new SplittableRandom(seed);
        // A stratum that was not analysed gets blanks, so that a sum cannot leave it out unnoticed.
        int count = strata.values().stream()
                .flatMap(part -> part.draws.stream())
                .findFirst()
                .orElseThrow()
                .apply(seed)
                .length;
        output.write("stratum,draw,abundance\n");
        for (Map.Entry<String, Document> stratum : strata.entrySet()) {
            long own = seeds.nextLong();
            double[] draws = stratum.getValue()
                    .draws
                    .map(source -> source.apply(own))
                    .orElseGet(() -> Vectors.of(count, i -> Double.NaN));
            String name = CsvCell.of(stratum.getKey());
            for (int i = 0; i < count; i++) {
                output.write(name + "," + (i + 1) + "," + CsvFormat.number(draws[i]) + "\n");
            }
        }
    }
}
