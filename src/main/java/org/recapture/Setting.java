package org.recapture;

import java.util.List;

/**
 * Something that a {@link Message} can tell the user to set or to run. Each constant has its spelling in Java, and the
 * command line has its own for each.
 */
@Internal
public enum Setting {
    // Reading data.
    COLUMNS("withColumns(...)"),
    COUNT("withCount(...)"),
    NO_COUNT("withoutCount()"),
    WHERE("where(...)"),
    NOT_CAUGHT("withNotCaught(...)"),
    ANY_CAPTURE("withAnyCapture()"),
    RENAMED("withRenamed(...)"),
    DECIMAL_MARK("withDecimalMark(...)"),
    DECIMAL_POINT("withDecimalMark('.')"),
    DECIMAL_COMMA("withDecimalMark(',')"),
    MISSING_CODES("withMissingCodes(...)"),
    LAYOUT("withLayout(...)"),
    CAPTURES_LAYOUT("withLayout(Layout.CAPTURES)"),
    FREQUENCIES_LAYOUT("withLayout(Layout.FREQUENCIES)"),
    INP_LAYOUT("withLayout(Layout.INP)"),
    SHEET("withSheet(...)"),
    GROUPS("withGroups(...)"),
    ID("withId(...)"),
    TIME("withTime(...)"),
    PERIOD("withPeriod(...)"),
    PER_DAY("withPeriod(Period.DAY)"),
    YEAR_START("withYearStart(...)"),
    DATE_FORMAT("withDateFormat(...)"),
    STRATA("CaptureFiles.readStrata(...)"),
    STRATUM_TIMES("withStratumTimes(...)"),
    OWN_TIMES("withStratumTimes(StratumTimes.OWN)"),
    SHARED_TIMES("withStratumTimes(StratumTimes.SHARED)"),
    OCCASIONS("withOccasions(...)"),
    UNBOUNDED_OCCASIONS("withUnboundedOccasions()"),
    INTERVALS("withIntervals(...)"),
    COVARIATES("ReadOptions.withCovariates(...)"),
    MISSING_SEPARATE("withMissingSeparate()"),
    MISSING_ESTIMATED("withMissingEstimated()"),
    IMPUTATIONS("Imputations.of(...)"),
    KEEP("Histories.keep(...)"),
    POOL("Histories.pool(...)"),
    DESIGN("CaptureFiles.readDesign(...)"),

    // Fitting and reporting.
    CHAT("withChat(...)"),
    SUBGROUPS("withSubgroups(...)"),
    MAX_CAPTURES("withMaxCaptures(...)"),
    UNCONSTRAINED("unconstrained()"),
    PERIODS("RobustDesign.withPeriods(...)"),
    COUNTS_ONLY("RobustDesign.countsOnly()"),
    AT("CjsModel.at(...)"),
    POPULATION("withPopulation(...)"),
    PROFILES("Reports.withProfiles()"),
    FULL("Reports.inFull()"),

    // Searches and posteriors.
    EXHAUSTIVE_SEARCH("ListSearch.exhaustive()"),
    PRUNED_SEARCH("ListSearch.pruned()"),
    STEPWISE_SEARCH("ListSearch.stepwise()"),
    MAX_ORDER("withMaxOrder(...)"),
    MAX_FITS("withMaxFits(...)"),
    WINDOW("withWindow(...)"),
    FORCED("withForced(...)"),
    HETEROGENEITY("withHeterogeneity(...)"),
    BOOTSTRAP("ListSearch.bootstrap(...)"),
    DARROCH_SEARCH("ListSearch.withHeterogeneity(Heterogeneity.darroch())"),
    LATENT_MODEL("BayesModel.latent()"),
    LATENT_BAYES("BayesModel.latent()"),
    CLASSES("withClasses(...)"),
    MAX_DRAWS("withMaxDraws(...)"),

    // Other analyses, which are commands on the command line.
    CLOSEDP("Recapture.closedp(...)"),
    SELECT("ListSearch.automatic()"),
    OPENP("Recapture.openp(...)"),
    CJS("CjsModel.of(...)"),
    GOF("ComponentTests.of(...)"),
    POPAN("PopanSearch.all()"),
    JOLLY_SEBER("JollySeber.of(...)"),
    SCHNABEL("Schnabel.of(...)"),
    CORMACK_FIRST("CormackCheck.first(...)");

    private final String call;

    Setting(String call) {
        this.call = call;
    }

    /** This setting with its values, which are texts or numbers: {@code withCount("size")}. */
    public Message with(Object... values) {
        return Message.naming(this, List.of(values));
    }

    /** This setting with a list of names as its values. */
    public Message withEach(List<String> names) {
        return Message.naming(this, List.copyOf(names));
    }

    /** The call as Java spells it, with dots in the place of any arguments. */
    String call() {
        return call;
    }
}
