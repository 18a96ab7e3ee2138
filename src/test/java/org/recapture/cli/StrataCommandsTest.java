package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.recapture.Words;

class StrataCommandsTest {
    private static final List<String> CELLS =
            List.of("1,0,0,30", "0,1,0,25", "0,0,1,20", "1,1,0,10", "1,0,1,8", "0,1,1,6", "1,1,1,3");

    /** The same table of three lists after each of some first cells. */
    private static String stacked(String header, String... starts) {
        return header + ",a,b,c,freq\n"
                + Stream.of(starts)
                        .flatMap(start -> CELLS.stream().map(cells -> start + "," + cells + "\n"))
                        .collect(Collectors.joining());
    }

    @Test
    void aCodeForMissingIsDoubtedInBands() {
        String file = stacked("age", "-999", "5", "12", "20", "33", "47", "61");

        assertThat(Run.of("fit - --model Mt --by 'cut(age, 15)'", file).err()).contains("--missing-codes age=-999");
    }

    @Test
    void theOriginalDataAreNotPooledAsACopy() {
        String file = stacked("copy,sex", "0,F", "0,M", "0,NA", "1,F", "1,M", "1,F", "2,F", "2,M", "2,M");
        String fit = "fit - --imputations copy --model ";

        assertThat(Run.of(fit + "Mt --by sex", file).err()).contains("copy 0 has a gap in sex", "--where 'copy!=0'");
        assertThat(Run.of(fit + "Mt+sex", file).err()).contains("A completed copy has no gaps");
        assertThat(Run.of(fit + "Mt+sex --missing estimate", file).err()).contains("Copy 0 has gaps that others lack");
        assertThat(Run.of(fit + "Mt --by sex --where copy!=0 --format json", file)
                        .json()
                        .get("imputations"))
                .hasSize(2);
    }

    @Test
    void pooledCopiesKeepTheirVerdictAndTheirEmptyStrata() {
        String file = stacked("copy,site,year", "1,N,1", "1,S,1", "1,S,2", "2,N,1", "2,S,1", "2,S,2")
                .replace("1,1,1,3", "1,1,1,90");

        assertThat(Run.of("fit - --model Mt --imputations copy --by site,year", file)
                        .err())
                .contains(
                        "In every copy: Stratum N, 1: The model shows a lack of fit",
                        "In every copy: No unit was seen in N, 2");
    }

    @Test
    void aPartialTotalOfABootstrapHasItsQuotedLimitsForPrograms() {
        String file = stacked("site", "N", "S") + "W,1,0,0,9\n";
        String select = "select - --by site --bootstrap 50";

        JsonNode partial = Run.of(select + " --format json", file).json().at("/totals/2/partialTotal/abundance");

        assertThat(Run.of(select, file).out())
                .contains(Words.fixed(partial.get("upper").asDouble(), 1));
    }

    @Test
    void aBootstrapIsAdvisedOnlyWhereItWouldRun() {
        String file = stacked("site", "N", "S");

        assertThat(Run.of("select - --by site", file).out()).contains("--bootstrap");
        assertThat(Run.of("select - --by site --chat 2", file).out()).doesNotContain("--bootstrap");
    }
}
