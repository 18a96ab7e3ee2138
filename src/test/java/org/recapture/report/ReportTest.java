package org.recapture.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.ReportFormat;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.data.Origin;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Value;
import org.recapture.report.formats.Report;
import org.recapture.stats.Estimate;

class ReportTest {
    private static final Message ADVICE = Message.of("Use ", Setting.KEEP, ".");

    private static String write(Document document, Origin origin, ReportFormat format) throws IOException {
        StringWriter text = new StringWriter();
        new Report(
                        "test",
                        "",
                        0.95,
                        false,
                        Optional.of(origin),
                        document,
                        message -> message.spell((setting, values) -> "SPELLED"))
                .write(format, text, true);
        return text.toString();
    }

    private static Document sized(double size, double stderr) {
        Document document = new Document("Size", "").captured(10);
        document.abundances.put("M0", Optional.of(Estimate.of(size, stderr)));
        return document;
    }

    private static Document overTwoStrata(Function<CaptureData, Document> analysis) {
        return StrataReport.of(
                new TreeMap<>(Map.of("a", Histories.of("11"), "b", Histories.of("11", "10"))), analysis, 0.95);
    }

    private static JsonNode json(Document document) throws IOException {
        return new ObjectMapper().readTree(write(document, new Origin("Read.", List.of()), ReportFormat.JSON));
    }

    @ParameterizedTest
    @EnumSource(ReportFormat.class)
    void everyFormatLetsTheFrontSpellEverySetting(ReportFormat format) throws IOException {
        Document document = new Document("Title", "Method")
                .fact(Field.of("advice", "Advice"), Value.of(ADVICE))
                .fact(Field.data("each"), Value.warnings(Warnings.of(ADVICE)))
                .note(ADVICE)
                .warn(Warnings.of(ADVICE));
        document.strata.put("a", new Document("", "").note(ADVICE).warn(Warnings.of(ADVICE)));
        assertThat(write(document, Origin.of(ADVICE, Warnings.of(ADVICE)), format))
                .contains("Use SPELLED.")
                .doesNotContain("Histories.keep");
    }

    @Test
    void strataAddTheirEstimatesAndVariances() throws IOException {
        JsonNode total = json(overTwoStrata(data -> data.captured() == 1 ? sized(100, 3) : sized(200, 4)))
                .get("total");
        assertThat(total.get("estimate").asDouble()).isEqualTo(300);
        assertThat(total.get("stderr").asDouble()).isCloseTo(5, within(1e-12));
    }

    @Test
    void aStratumThatIsRefusedLeavesTheOthersButNoTotal() throws IOException {
        JsonNode result = json(overTwoStrata(data -> {
            if (data.captured() == 1) {
                throw new InvalidInputException(ADVICE);
            }
            return sized(200, 4);
        }));
        assertThat(result.at("/strata/0/error").asText()).isEqualTo("Use SPELLED.");
        assertThat(result.at("/strata/1/status").asText()).isEqualTo("ok");
        assertThat(result.get("total").isNull()).isTrue();
        assertThat(result.get("totalReason").asText()).isEqualTo("no estimate for a");
    }

    @Test
    void aPageEscapesTheUsersText() throws IOException {
        String page = write(new Document("", "").note("a<b & c"), new Origin("Read.", List.of()), ReportFormat.HTML);
        assertThat(page).contains("a&lt;b &amp; c");
    }

    @Test
    void anUnknownResultIsRefused() {
        assertThatThrownBy(() -> Reports.of(new Reportable() {}).text())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("There is no report");
    }
}
