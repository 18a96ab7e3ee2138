package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.recapture.Samples;
import org.recapture.Words;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.design.Term;
import org.recapture.simulation.ClosedStudy;

/** Checks what the reports say against the numbers that they give. */
class SentencesTest {
    private static final String FIELD = " src/test/resources/field/";

    private static JsonNode json(String command) {
        return Run.of(command + " --format json").json();
    }

    private static JsonNode json(String command, Histories data) {
        return Run.of(
                        command + " - --format json",
                        "ch,freq\n"
                                + data.rows().stream()
                                        .map(row -> row.history() + "," + Words.number(row.count()) + "\n")
                                        .collect(Collectors.joining()))
                .json();
    }

    private static String said(JsonNode result) {
        return Stream.concat(
                        result.get("notes").valueStream(),
                        result.get("warnings").valueStream())
                .map(JsonNode::asText)
                .collect(Collectors.joining(" "));
    }

    @Property(seed = "11", tries = 150)
    void aClosedTableSaysWhatItsRowsShow(@ForAll long seed) {
        Random random = new Random(seed);
        Histories data = Samples.sparse(random, 3 + random.nextInt(3));
        JsonNode table = json(random.nextInt(4) == 0 ? "closedp --bias-correct" : "closedp", data);
        List<JsonNode> rows = table.get("models").valueStream().toList();
        for (JsonNode row : rows) {
            String warnings = row.get("warnings").toString();
            boolean isNumberSeen = row.at("/abundance/estimate").asDouble() < data.captured() + 1e-6
                    && row.get("abundance").isObject();
            assertThat(!warnings.contains("just the number seen") || isNumberSeen)
                    .as("%s", row)
                    .isTrue();
            assertThat(warnings.contains("No estimate"))
                    .as("%s", row)
                    .isEqualTo(row.get("weight").isNull());
            assertThat(!warnings.contains("caught twice") || data.frequencies().mostCaptures() == 1)
                    .isTrue();
        }
        if (table.get("best").isNull()) {
            assertThat(rows).allMatch(row -> row.get("weight").isNull());
            return;
        }
        JsonNode best = rows.stream()
                .filter(row -> row.get("name").equals(table.get("best")))
                .findFirst()
                .orElseThrow();
        boolean lowest = rows.stream()
                .allMatch(row -> row.get("aic").asDouble() > best.get("aic").asDouble() - 1e-6);
        assertThat(said(table).contains(best.get("name").asText() + " has the lowest AIC."))
                .isEqualTo(lowest);
        assertThat(said(table).contains("a lower bound for the population is about"))
                .isEqualTo(best.get("lowerBound").asBoolean() && !said(table).contains("the estimate is only the"));
        assertThat(said(table).contains("shows a lack of fit"))
                .isEqualTo(table.at("/fitTest/pValue").asDouble(1) < 0.05);
        assertThat(said(table).contains("cannot be checked"))
                .isEqualTo(table.get("fitTest").isNull());
        assertThat(said(table)).doesNotContain("no less than", "at least", "p = 1.0", "NaN");
    }

    @Property(seed = "12", tries = 100)
    void anOpenReportSaysWhatItsValuesShow(@ForAll long seed) {
        Random random = new Random(seed);
        Histories data = Samples.sparse(random, 3 + random.nextInt(4));
        JsonNode fit = json(
                List.of("openp", "openp --unconstrained", "openp --equal-capture", "popan --capture time --entry time")
                        .get(random.nextInt(4)),
                data);
        Matcher empty =
                Pattern.compile("No unit was caught in period ([\\d, ]+)").matcher(said(fit));
        for (String period : empty.find() ? empty.group(1).split(", ", -1) : new String[0]) {
            assertThat(data.summary().captures()[Integer.parseInt(period) - 1]).isZero();
        }
        assertThat(said(fit).contains("Survival is on its bound of 1"))
                .isEqualTo(fit.get("survival")
                                .valueStream()
                                .anyMatch(value -> value.path("estimate").asDouble() == 1
                                        && value.path("stderr").asDouble() == 0)
                        && !(fit.has("models") && fit.get("status").asText().equals("unestimable")));
        assertThat(said(fit).contains("lack of fit"))
                .isEqualTo(fit.path("fitTest").isObject());
        if (fit.has("commonSurvival")) {
            assertThat(fit.at("/commonSurvival/reason").isTextual())
                    .isEqualTo(fit.at("/commonSurvival/test/pValue").isNull());
            assertThat(fit.at("/growth/reason").isTextual())
                    .isEqualTo(fit.at("/growth/common").isNull());
        }
    }

    @Test
    void aFitThatEqualsTheNumberSeenIsNoEstimate() {
        assertThat(json("closedp" + FIELD + "one-recapture.csv")
                        .at("/plausible/lowest")
                        .asDouble())
                .isGreaterThan(600);
        assertThat(json("fit --model 'Mh Darroch'" + FIELD + "best-is-n.csv")
                        .at("/notes/0")
                        .asText())
                .startsWith("Mh Darroch gives no estimate")
                .contains("Mh Chao", "97.5");
        JsonNode search = json("select --heterogeneity Darroch" + FIELD + "best-is-n.csv");
        // With all pairs there is no unseen unit without the term either, so that model alone is ranked.
        assertThat(search.get("models")).hasSize(1);
        assertThat(said(search))
                .contains("In 7 models the heterogeneity term takes", "the estimate is only the 54 seen");
    }

    @Test
    void aTieGoesToTheSimplerModelInAnyOrder() {
        assertThat(json("closedp --model Mh --model M0" + FIELD + "tie.csv")
                        .get("best")
                        .asText())
                .isEqualTo("M0");
    }

    @Test
    void aLowerUnestimableRowIsNamed() {
        assertThat(said(json("closedp" + FIELD + "not-lowest.csv")))
                .contains("of the models that give an estimate", "lower for Mb; Mbh");
    }

    @Test
    void aCorrectedFitDoesNotRepeatThePlainFitsWarning() {
        JsonNode fit = json("fit --model Mt --bias-correct", Samples.histories("100:5 110:4 101:3 111:2"));
        assertThat(fit.at("/abundance/estimate").asDouble()).isGreaterThan(14);
        assertThat(said(fit)).contains("Only the correction").doesNotContain("just the number seen");
    }

    @Test
    void theTestOfFitFindsWhatTheDevianceClears() {
        JsonNode fit = json("fit --model M0" + FIELD + "no-lack-of-fit.csv");
        assertThat(fit.get("pValue").asDouble()).isGreaterThan(0.99);
        assertThat(fit.at("/fitTest/name").asText()).isEqualTo("heterogeneity");
        assertThat(fit.at("/fitTest/pValue").asDouble()).isLessThan(1e-3);
        assertThat(json("fit --model '~ .^2' reference-data/hiv.csv")
                        .get("fitTest")
                        .isNull())
                .isTrue();
    }

    @Test
    void withOneOverlapTheConclusionTakesTheProfileLimits() {
        JsonNode search = json("select --bootstrap 200" + FIELD + "boot-sparse.csv");
        assertThat(said(search))
                .contains("too narrow", "take the wider of its limits and the profile's: 855.5 to 62809.9");
        assertThat(search.at("/bootstrap/safeUpper")).isEqualTo(search.at("/best/profile/upper"));
    }

    @Test
    void aRejectedCommonValueIsGivenButNotShown() {
        String ducks = "openp reference-data/duck-summary.csv --exclude-captures 6";
        assertThat(List.of(json(ducks).at("/commonSurvival/common"), json(ducks).at("/growth/common")))
                .allMatch(JsonNode::isObject);
        assertThat(Run.of(ducks).out())
                .contains("Test of one survival")
                .doesNotContain("Common survival", "Common growth");
    }

    @Test
    void aLongSparseStudyHasACommonSurvivalAndNoCommonGrowth() {
        JsonNode fit = json("openp" + FIELD + "photo-100.csv");
        // The superpopulation model is another route to nearly the same likelihood.
        assertClose(
                fit.at("/commonSurvival/common/estimate").asDouble(),
                json("popan --survival constant --capture time --entry time" + FIELD + "photo-100.csv")
                        .at("/survival/0/estimate")
                        .asDouble(),
                1e-3);
        assertThat(List.of(fit.at("/growth/reason"), fit.at("/commonSurvival/reason")))
                .allMatch(JsonNode::isTextual);
    }

    @Test
    void aTrapEffectHasItsSizeAndSign() {
        Histories shy = ClosedStudy.of(3000, 6, 0.4).simulate(1).data();
        Histories.Builder thinned = Histories.builder(6);
        shy.rows()
                .forEach(row -> thinned.add(
                        row.history(),
                        Math.rint(row.count()
                                * Math.pow(0.5, (double) IntStream.range(1, 6)
                                        .filter(j -> row.history().captures(j, j + 1) == 2)
                                        .count()))));
        assertThat(said(json("openp", thinned.build())))
                .containsPattern("next period by 0\\.[45]\\d .*trap-shy.*is significant");
    }

    @Test
    void popanNamesTheBestModelThatHasASuperpopulation() {
        assertThat(said(json("popan" + FIELD + "popan-no-total.inp")))
                .contains("The best that does is survival time, capture constant, entry time");
    }

    @Test
    void aDesignWithoutM0IsWarnedOf() {
        CaptureData counts = Samples.paper("hare-summary").frequencies();
        Term square = Term.ofCaptures("square", k -> k * k);
        assertThat(ClosedModel.of("mine", List.of(square)).fit(counts).warnings())
                .anyMatch(warning -> warning.contains("does not contain M0"));
        assertThat(ClosedModel.of("mine", List.of(square, Term.ofCaptures("k", k -> k)))
                        .fit(counts)
                        .warnings())
                .isEmpty();
    }

    @Test
    void aFormulaThatIsNotWhatItSeemsIsReportedWhereverItsNameIs() {
        String faults = " src/test/resources/faults/";
        JsonNode ranking = json("cjs" + faults
                + "birds.csv --survival '~ trend + trend^2' --survival time --survival constant --capture constant");
        assertThat(ranking.at("/models/0/name").asText()).isNotEmpty().doesNotContain("trend");
        assertThat(said(ranking)).contains("I(trend^2)");
        assertThat(said(json("design" + faults + "plain.csv --model 'Mt + weight^2'")))
                .contains("I(weight^2)");
    }

    @Test
    void aListThatHidesAModelsWordIsReported() {
        Run run = Run.of(
                "fit - --model 'Mb + d:w'", "w,a,b,d\n1,1,1,0\n2,1,0,1\n3,0,1,1\n4,1,0,0\n2,1,1,1\n3,1,0,0\n1,0,1,0\n");
        assertThat(run.err()).contains("'d' is the column of that name");
    }
}
