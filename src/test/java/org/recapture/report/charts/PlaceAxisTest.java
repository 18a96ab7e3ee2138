package org.recapture.report.charts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.recapture.report.document.Chart;

class PlaceAxisTest {
    private final PlaceAxis years = new PlaceAxis(new Chart("a", "A", "Year", "N")
            .withPlaces(IntStream.range(1981, 1993).mapToObj(Integer::toString).toList()));

    @Test
    void namesAreThinnedUntilTheyFit() {
        assertThat(years.named(80)).hasSize(12);
        assertThat(years.named(12)).containsExactly(5, 10);
        assertThat(years.named(1)).containsExactly(12);
    }
}
