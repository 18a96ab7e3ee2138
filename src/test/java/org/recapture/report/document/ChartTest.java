package org.recapture.report.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class ChartTest {
    private static Chart chart(double value) {
        return new Chart("survival", "Survival", "Year", "Survival")
                .add(Chart.Mark.POINTS, new double[] {1, 2}, new double[] {value, 0.5})
                .withPlaces(List.of("1990", "1991"));
    }

    private static List<Chart> together(int groups, IntToDoubleFunction value) {
        Map<String, Chart> charts = new LinkedHashMap<>();
        for (int group = 0; group < groups; group++) {
            charts.put("g" + group, chart(value.applyAsDouble(group)));
        }
        return Chart.together(charts, List.copyOf(charts.keySet()));
    }

    @Test
    void groupsShareAxesTwelveAtATime() {
        List<Chart> charts = together(13, group -> group / 20.0);

        assertThat(charts).extracting(chart -> chart.legend.size()).containsExactly(12, 1);
        assertThat(charts.get(0).places).containsExactly("1990", "1991");
    }

    @Test
    void equalGroupsAreDrawnOnce() {
        assertThat(together(3, group -> 0.4)).singleElement().satisfies(chart -> {
            assertThat(chart.layers).hasSize(1);
            assertThat(chart.subtitle()).isEqualTo("The same in all groups.");
        });
    }

    @Test
    void groupsWithOtherOccasionsAreNotLaidOverEachOther() {
        assertThat(Chart.together(
                        Map.of("a", chart(0.1), "b", chart(0.2).withPlaces(List.of("2000", "2001"))),
                        List.of("a", "b")))
                .isEmpty();
    }

    @Test
    void aPointWithoutLimitsIsPointedOut() {
        double[] first = {1, 0.2, 1, 0.6};
        double[] second = {2, 0.3, 2, 0.7};

        assertThat(chart(0.4).segments(Chart.Mark.BARS, List.of(first)).subtitle())
                .contains("no limits");
        assertThat(chart(0.4).segments(Chart.Mark.BARS, List.of(first, second)).subtitle())
                .isEmpty();
    }

    @Test
    void aGroupWithNothingToDrawKeepsItsColour() {
        Chart chart = Chart.together(Map.of("b", chart(0.2)), List.of("a", "b")).get(0);

        assertThat(chart.legend).containsExactly("a (no estimate)", "b");
        assertThat(chart.layers).extracting(Chart.Layer::series).containsExactly(1);
    }
}
