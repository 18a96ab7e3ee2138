package org.recapture.io.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.io.bytes.TextInput;

/** Tests the rows together with their {@link TextLines} and {@link QuotedRows}. */
class TextRowsTest {
    /** Each row as its line number and its cells. */
    private static List<String> rows(String text, Separator separator) {
        Source source = Source.of(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "table");
        return source.read(input -> {
            TextRows rows = new TextRows(source, new TextInput(input, source), separator);
            List<String> found = new ArrayList<>();
            for (Line row = rows.next(); row != null; row = rows.next()) {
                found.add(row.number() + ": " + String.join("|", row.cells()));
            }
            return found;
        });
    }

    @Test
    void emptyLinesAreSkippedButCounted() {
        assertThat(rows("a,b\r\n\r\n1,0\n\n\n0,1", Separator.COMMA)).containsExactly("1: a|b", "3: 1|0", "6: 0|1");
    }

    @Test
    void theParserTakesNoLinePastItsRow() {
        assertThat(rows("\"a\"\"b\",1\nc,2\n\"d\n\ne\",3\nf,4\n \"g\" ,5", Separator.COMMA))
                .containsExactly("1: a\"b|1", "2: c|2", "5: d\n\ne|3", "6: f|4", "7: g|5");
    }

    @Test
    void tabsCountAsSpacesInASpacedTable() {
        assertThat(rows("1 \t0\u00A01\n\"a\"\"\"\t \"\"  1\n", Separator.SPACES))
                .containsExactly("1: 1|0|1", "2: a\"||1");
    }

    @Test
    void aBackslashEscapesAQuoteOnlyIfTheLineNeedsThat() {
        assertThat(rows("\"a \\\"b\\\" c\",1\n\"C:\\\",2\n", Separator.COMMA))
                .containsExactly("1: a \"b\" c|1", "2: C:\\|2");
    }

    @Test
    void anUnclosedQuoteIsRefusedAtItsLine() {
        assertThatThrownBy(() -> rows("a,b\n\n\"1,0\n0,1\n", Separator.COMMA))
                .hasMessageContainingAll("line 3", "never closed");
    }

    @Test
    void aQuoteCannotSwallowALongFile() {
        String text = "a,b\n\"" + "x\n".repeat(Limits.LINE_LENGTH + 1) + "\",1\n";
        assertThatThrownBy(() -> rows(text, Separator.COMMA)).hasMessageContainingAll("line 2", "never closed");
    }

    @Test
    void aQuoteOverOtherRowsIsRefused() {
        assertThatThrownBy(() -> rows("a,b\n\"1,0\n0,1\n1\",1\n", Separator.COMMA))
                .hasMessageContainingAll("line 2", "runs to line 4");
    }
}
