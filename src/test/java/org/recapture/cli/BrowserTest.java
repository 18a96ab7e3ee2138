package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Opens the HTML report in the headless Chromium that the property names. */
@EnabledIfSystemProperty(named = "recapture.chromium", matches = ".+")
class BrowserTest {
    /** The report runs no script, so a page around it looks inside and prints what it finds. */
    private static final String INSPECTOR = """
            <iframe src="report.html" width="420" height="800"></iframe><pre id="found"></pre>
            <script>
            onload = () => {
              const page = frames[0].document, images = [...page.images];
              found.textContent = JSON.stringify({
                charts: images.length, drawn: images.filter(image => image.naturalWidth === 760).length,
                scripts: page.scripts.length, requests: frames[0].performance.getEntriesByType('resource').length,
                overflows: page.documentElement.scrollWidth > page.documentElement.clientWidth,
                text: encodeURIComponent(page.body.innerText)
              });
            };
            </script>
            """;

    @TempDir
    Path folder;

    private JsonNode inspect(String command, String input) throws Exception {
        assertThat(Run.of(command + " --output '" + folder.resolve("report.html") + "'", input)
                        .exit())
                .isZero();
        List<String> browser = new ArrayList<>(List.of(
                System.getProperty("recapture.chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + Path.of("target/chromium").toAbsolutePath(),
                "--dump-dom",
                Files.writeString(folder.resolve("inspector.html"), INSPECTOR)
                        .toUri()
                        .toString()));
        // Chromium does not start as root with its sandbox on.
        if (System.getProperty("user.name").equals("root")) {
            browser.add(1, "--no-sandbox");
        }
        Process process = new ProcessBuilder(browser)
                .redirectOutput(folder.resolve("dom").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        JsonNode found = new ObjectMapper()
                .readTree(Files.readString(folder.resolve("dom"))
                        .replaceFirst("(?s).*<pre id=\"found\">(.*?)</pre>.*", "$1"));
        assertThat(found.get("drawn").asInt())
                .isPositive()
                .isEqualTo(found.get("charts").asInt());
        assertThat(found.get("scripts").asInt() + found.get("requests").asInt()).isZero();
        assertThat(found.get("overflows").asBoolean()).isFalse();
        return found;
    }

    private static String text(JsonNode found) {
        return URLDecoder.decode(found.get("text").asText(), StandardCharsets.UTF_8);
    }

    @Test
    void thePageStandsAlone() throws Exception {
        assertThat(text(inspect("closedp reference-data/hiv.csv", "")))
                .contains("11124.6", "The data as read", "Baillargeon", "recapture closedp reference-data/hiv.csv");
    }

    @Test
    void namesFromFilesAreShownAsText() throws Exception {
        assertThat(text(inspect("select - --by site", CommandLineTest.HOSTILE)))
                .contains(CommandLineTest.MARKUP, "</h2><script>", "Warnings");
    }
}
