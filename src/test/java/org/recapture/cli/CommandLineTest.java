package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.recapture.Samples;
import org.recapture.io.CaptureWriter;

class CommandLineTest {
    static final String MARKUP = "<img src=x onerror=alert(1)>";
    static final String HOSTILE = "\"" + MARKUP
            + "\",=cmd(),@c,site,freq\n1,0,0,</h2><script>,30\n0,1,0,</h2><script>,25\n0,0,1,</h2><script>,20\n1,1,0,</h2><script>,9\n0,1,1,</h2><script>,7\n1,0,1,</h2><script>,8\n1,1,0,../+x,3\n1,0,0,../+x,9\n0,1,0,../+x,5\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Catalogue.class)
    void theExampleInEachHelpRunsInEveryFormat(Catalogue command) throws IOException {
        String example = Run.of(command.word() + " --help")
                .out()
                .lines()
                .filter(line -> line.startsWith("Example: recapture "))
                .findFirst()
                .orElseThrow()
                .substring("Example: recapture ".length());
        assertThat(Run.of(example).out()).isNotBlank().doesNotContain("NaN", "Infinity", "null");
        assertThat(Run.of(example + " --format json").json().get("command").asText())
                .isEqualTo(command.word());
        assertThat(Run.of(example + " --format html").out())
                .contains("<h2>Method</h2>", "recapture " + command.word())
                .doesNotContain("Charts need a font")
                .endsWith("</html>\n");
        assertThat(CSVFormat.DEFAULT
                        .parse(new StringReader(
                                Run.of(example + " --format csv").out()))
                        .stream()
                        .map(CSVRecord::size)
                        .skip(1)
                        .distinct())
                .hasSize(1);
        assertThat(Run.of("--help").out()).contains("  " + command.word() + " ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "closep|Did you mean 'closedp'",
                "closedp|Name the data file",
                "closedp HIV --critrion bic|Did you mean '--criterion'",
                "closedp HIV --level 95|such as 0.95",
                "fit HIV|--model",
                "fit HIV --model '~ c1 +'|does not parse",
                "compare HIV --model Mt --model Mb|not nested",
                "robustd HIV --periods 2,3|add up to 5",
                "robustd HIV --periods 2,2 --model Mt --counts-only|Use M0 or Mh",
                "popan HIV --entry group|--by",
                "jolly-seber HIV --limits manly --level 0.9|0.95",
                "petersen HIV|--keep",
                "catchability HIV|cormack1",
                "select HIV --threshold 0.1|stepwise",
                "closedp HIV --output nowhere/x.txt|existing folder",
                "closedp HIV --by sex|c1, c2, c3, c4, freq",
                "simulate closed --population 10 --occasions 3 --capture 2|from 0 to 1"
            })
    void badUsageExitsTwoWithOneLine(String line, String message) {
        Run run = Run.of(line.replace("HIV", "reference-data/hiv.csv"));
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message).hasLineCount(1);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void strataAreAddedUpUnlessOneHasNoEstimate() {
        String good = "site,a,b,freq\nN,1,0,30\nN,0,1,20\nN,1,1,10\nS,1,0,8\nS,0,1,8\nS,1,1,4\n";
        JsonNode both = Run.of("fit - --model Mt --by site --format json", good).json();
        assertThat(both.at("/total/estimate").asDouble()).isCloseTo(40 * 30 / 10.0 + 12 * 12 / 4.0, within(1e-6));
        assertThat(both.at("/total/stderr").asDouble())
                .isCloseTo(
                        Math.hypot(
                                both.at("/strata/0/abundance/stderr").asDouble(),
                                both.at("/strata/1/abundance/stderr").asDouble()),
                        within(1e-9));
        JsonNode spoilt = Run.of("fit - --model Mt --by site --format json", good + "W,1,0,5\nW,0,1,5\nX,1,1,0\n")
                .json();
        assertThat(spoilt.get("strata").valueStream().map(stratum -> stratum.get("status")
                        .asText()))
                .containsExactly("ok", "ok", "unestimable");
        assertThat(spoilt.get("emptyStrata").asInt()).isEqualTo(1);
        assertThat(spoilt.at("/partialTotal/abundance")).isEqualTo(both.get("total"));
        assertThat(spoilt.get("total").isNull()).isTrue();
        assertThat(spoilt.get("totalReason").asText()).isEqualTo("no estimate for W");
    }

    @Test
    void outputNeverHarmsAnInputOrLeavesHalfAFile() throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), "a,b,freq\n1,0,2.5\n0,1,3\n1,1,1\n");
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), input);
        assertThat(Run.of("convert '" + input + "' --output '" + link + "'").err())
                .contains("never overwritten");
        Path old = Files.writeString(folder.resolve("old.csv"), "kept");
        assertThat(Run.of("convert '" + input + "' --to histories --output '" + old + "'")
                        .exit())
                .isEqualTo(2);
        assertThat(old).hasContent("kept");
        assertThat(folder.toFile().list()).hasSize(3);
        assertThat(Run.of("closedp '" + input + "' --output '" + folder.resolve("out.json") + "'")
                        .out())
                .isEmpty();
        assertThat(folder.resolve("out.json")).content().startsWith("{");
    }

    @Test
    void namesFromFilesStayText() throws Exception {
        assertThat(Run.of("select - --by site --format html", HOSTILE).out())
                .doesNotContain("<script", MARKUP)
                .contains("&lt;script&gt;");
        for (String command : List.of("fit - --model Mt --by site --format csv", "convert - --by site")) {
            assertThat(CSVFormat.DEFAULT
                            .parse(new StringReader(Run.of(command, HOSTILE).out()))
                            .stream()
                            .flatMap(CSVRecord::stream))
                    .contains("'=cmd()")
                    .noneMatch(cell -> cell.matches("[=+@].*"));
        }
        assertThat(Run.of("closedp - --by site --plots '" + folder + "'", HOSTILE)
                        .exit())
                .isZero();
        assertThat(folder.toFile().list()).contains("intervals.svg", "1-_x-intervals.png");
        org.w3c.dom.Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("intervals.svg").toFile());
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getElementsByTagName("title").item(0).getTextContent()).contains("</h2><script>");
        assertThat(ImageIO.read(folder.resolve("intervals.png").toFile()).getWidth())
                .isEqualTo(1520);
    }

    @Test
    void outputDoesNotDependOnTheLocale() {
        String command = "fit reference-data/hiv.csv --model Mt --format html";
        String usual = Run.of(command).out();
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertThat(Run.of(command).out()).isEqualTo(usual);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void simulatedDataDependOnlyOnTheSeedAndCanBeRead() {
        String command =
                "simulate robust --population 300 --periods 3,3,3 --capture 0.3 --survival 0.8 --arrivals 50 --seed ";
        assertThat(Run.of(command + 5).out())
                .isEqualTo(Run.of(command + 5).out())
                .isNotEqualTo(Run.of(command + 6).out());
        assertThat(Run.of(
                                "robustd - --periods 3,3,3 --format json",
                                Run.of(command + 5).out())
                        .json()
                        .at("/abundance/0/estimate")
                        .asDouble())
                .isBetween(240.0, 360.0);
    }

    /** Every analysis, on data that are too thin for most of it. */
    @Property(seed = "15", tries = 150)
    void thinDataNeverCrashACommand(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> commands = List.of(
                "describe",
                "closedp",
                "closedp --bias-correct --first-captures",
                "closedp --occasions unbounded",
                "closedp --max-captures 2 --bias-correct",
                "fit --model Mtb",
                "fit --model 'Mth Normal'",
                "fit --model 'Mh Darroch'",
                "fit --model Mbh",
                "fit --model '~ .^2'",
                "compare --model Mt --model 'Mth Chao'",
                "select --max-order 2",
                "select --heterogeneity Chao --keep 1,2,3",
                "select --search stepwise --bootstrap 20",
                "openp",
                "openp --equal-capture --exclude-captures 1",
                "robustd --periods 2,2 --model 'Mth Darroch'",
                "robustd --periods 1,2,1",
                "popan",
                "petersen --keep 1,2",
                "schnabel",
                "jackson",
                "bailey --keep 1,2,3",
                "fisher-ford",
                "jolly-seber --limits manly",
                "manly-parr --variant modified",
                "richness --population 500",
                "catchability cormack2 --keep 1,2,3",
                "catchability poisson",
                "catchability chapman",
                "catchability leslie",
                "catchability leslie-chitty");
        StringBuilder data = new StringBuilder();
        CaptureWriter.COUNTS.write(Samples.sparse(random, 4), data);
        String command = commands.get(random.nextInt(commands.size())) + " - --format "
                + List.of("text", "json", "json", "csv", "html").get(random.nextInt(5));
        Run run = Run.of(command, data.toString());
        assertThat(run.exit()).as("%s%n%s%s", command, data, run.err()).isIn(0, 2);
        assertThat(run.out().replaceAll("base64,[^\"]*", "") + run.err())
                .as("%s%n%s", command, data)
                .doesNotContain("NaN", "Exception");
    }
}
