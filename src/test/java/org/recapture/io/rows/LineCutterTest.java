package org.recapture.io.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.io.bytes.Source;

class LineCutterTest {
    private final LineCutter commas = new LineCutter(Separator.COMMA);

    @Test
    void cellsAreTrimmedAndEmptyOnesStay() {
        assertThat(commas.cells("1, ab ,,10,")).containsExactly("1", "ab", "", "10", "");
    }

    @Test
    void aPairOfQuotesMayHoldASeparator() {
        assertThat(commas.cells("\"a,b\",\"\",\"1\"")).containsExactly("a,b", "", "1");
    }

    @Test
    void aRunOfSpacesIsOneSeparator() {
        assertThat(new LineCutter(Separator.SPACES).cells("  1   \"\" \"a b\" "))
                .containsExactly("1", "", "a b");
    }

    @Test
    void rowsMayDifferInWidth() {
        assertThat(commas.cells("1,2")).containsExactly("1", "2");
        assertThat(commas.cells("3,4,5,6,7,8")).containsExactly("3", "4", "5", "6", "7", "8");
        assertThat(commas.cells("9")).containsExactly("9");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"", "1,\"open", "\"a\"\"b\"", "\"a\\\"b\"", "\"a\"b,1", "1, \"a\"", "5\",1", "=\"01\""})
    void anyOtherQuoteIsLeftToTheParser(String line) {
        assertThat(commas.cells(line)).isNull();
    }

    @ParameterizedTest
    @EnumSource
    void whateverIsCutIsCutAsTheParserWould(Separator separator) throws IOException {
        String alphabet =
                "01a'\\ \u2003\"\"" + String.valueOf(separator.character).repeat(3);
        SplittableRandom random = new SplittableRandom(1);
        LineCutter cutter = new LineCutter(separator);
        QuotedRows parser =
                new QuotedRows(Source.listed("lines"), new TextLines(new StringReader(""), separator), separator);
        for (int i = 0; i < 20_000; i++) {
            StringBuilder line = new StringBuilder();
            random.ints(1 + random.nextInt(10), 0, alphabet.length()).forEach(at -> line.append(alphabet.charAt(at)));
            String[] cells = cutter.cells(line.toString());
            if (cells != null) {
                assertThat(cells).as("<%s>", line).isEqualTo(parser.cells(line.toString()));
            }
        }
    }
}
