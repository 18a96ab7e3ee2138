package org.recapture.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.Samples.assertClose;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrellisTest {
    /** Two layers, each of a miss and a capture, without the path of two misses. The columns are the captures and their product. */
    private static Design trellis() {
        TrellisBuilder builder = new TrellisBuilder(4);
        builder.edge(0, 1);
        builder.feature(1, 1);
        builder.edge(0, 2);
        builder.endLayer();
        builder.feature(2, 1);
        builder.edge(1, 3);
        builder.edge(2, 3);
        builder.feature(2, 1);
        builder.feature(3, 1);
        builder.edge(2, 3);
        builder.endLayer();
        return builder.build(3);
    }

    private static final double[][] ROWS = {{1, 0, 1, 0}, {1, 1, 0, 0}, {1, 1, 1, 1}};
    private static final ListedDesign LISTED = ListedDesign.ofRows(3, 4, i -> ROWS[i]);

    @ParameterizedTest
    @ValueSource(doubles = {0.5, -2, 800})
    void itsSumsAreThoseOfItsPaths(double size) {
        double[] coefficients = {0.2, size, -1, 0.7};
        Moments paths = trellis().moments(coefficients);
        Moments rows = LISTED.moments(coefficients);
        assertClose(paths.logTotal(), rows.logTotal(), 1e-14);
        assertThat(paths.mean()).containsExactly(rows.mean(), within(1e-14));
        assertThat(paths.second().data).containsExactly(rows.second().data, within(1e-14));
        assertThat(trellis().firstMoments(coefficients).mean()).containsExactly(rows.mean(), within(1e-14));
    }

    @Test
    void itFindsItsHighestPathAndDropsThoseThatADirectionLowers() {
        assertThat(trellis().highestRow(new double[] {0, 2, -1, 0.5})).containsExactly(ROWS[1]);
        Design.Restriction rest = trellis().restrict(new double[] {0, 0, 0, -3}, 1e-9);
        assertThat(rest.kept().cells()).isEqualTo(BigInteger.TWO);
        assertThat(rest.gap()).isEqualTo(3);
    }
}
