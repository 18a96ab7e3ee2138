package org.recapture.io.layouts;

import static org.recapture.Setting.ANY_CAPTURE;
import static org.recapture.Setting.COLUMNS;
import static org.recapture.Setting.COUNT;
import static org.recapture.Setting.COVARIATES;
import static org.recapture.Setting.DATE_FORMAT;
import static org.recapture.Setting.DECIMAL_MARK;
import static org.recapture.Setting.GROUPS;
import static org.recapture.Setting.ID;
import static org.recapture.Setting.INP_LAYOUT;
import static org.recapture.Setting.KEEP;
import static org.recapture.Setting.LAYOUT;
import static org.recapture.Setting.MISSING_CODES;
import static org.recapture.Setting.MISSING_ESTIMATED;
import static org.recapture.Setting.MISSING_SEPARATE;
import static org.recapture.Setting.NOT_CAUGHT;
import static org.recapture.Setting.NO_COUNT;
import static org.recapture.Setting.OCCASIONS;
import static org.recapture.Setting.PERIOD;
import static org.recapture.Setting.RENAMED;
import static org.recapture.Setting.SHEET;
import static org.recapture.Setting.STRATA;
import static org.recapture.Setting.STRATUM_TIMES;
import static org.recapture.Setting.TIME;
import static org.recapture.Setting.WHERE;
import static org.recapture.Setting.YEAR_START;

import java.util.EnumSet;
import java.util.Set;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.bytes.Source;

/**
 * The kinds of input, each with the settings that its reader follows. Any other setting that was given is answered, so
 * a new one is refused everywhere until it is listed here.
 */
@SuppressWarnings("ImmutableEnumChecker") // The sets are never changed.
enum InputKind {
    HISTORIES(
            "a table of histories",
            EnumSet.of(LAYOUT, RENAMED, OCCASIONS, COLUMNS, COUNT, NO_COUNT, ID, ANY_CAPTURE, NOT_CAUGHT),
            Set.of()),
    FREQUENCIES("a table of frequencies", EnumSet.of(LAYOUT, RENAMED, OCCASIONS, COLUMNS, COUNT), Set.of(NO_COUNT, ID)),
    CAPTURES(
            "a list of numbers of captures",
            EnumSet.of(LAYOUT, RENAMED, OCCASIONS, COLUMNS, NO_COUNT),
            Set.of(COUNT, ID)),
    TOTALS("a table of totals", EnumSet.of(LAYOUT, RENAMED, OCCASIONS), Set.of(COLUMNS, COUNT, NO_COUNT, ID)),
    MARK_FILE(
            "a MARK file",
            EnumSet.of(LAYOUT, OCCASIONS, GROUPS, ANY_CAPTURE, NOT_CAUGHT),
            Set.of(NO_COUNT, PERIOD, YEAR_START, DATE_FORMAT, STRATUM_TIMES)),
    LOG(
            "an event log",
            EnumSet.of(RENAMED, OCCASIONS, ID, TIME, PERIOD, YEAR_START, DATE_FORMAT, STRATUM_TIMES),
            Set.of(NO_COUNT)),
    LISTS("a file of ids for each list", EnumSet.of(RENAMED, ID), Set.of(NO_COUNT, OCCASIONS, GROUPS, DATE_FORMAT));

    /** Those that are followed before the kind is known, or that answer for themselves. */
    private static final Set<Setting> EVERYWHERE =
            EnumSet.of(SHEET, WHERE, DECIMAL_MARK, MISSING_CODES, COVARIATES, MISSING_SEPARATE, MISSING_ESTIMATED);

    private final String description;
    private final Set<Setting> followed;

    /** Those that an earlier release accepted here with no effect. They get a warning, and are not refused. */
    private final Set<Setting> tolerated;

    InputKind(String description, Set<Setting> followed, Set<Setting> tolerated) {
        this.description = description;
        this.followed = followed;
        this.tolerated = tolerated;
    }

    static InputKind of(LayoutKind layout) {
        return switch (layout) {
            case HISTORIES, CH -> HISTORIES;
            case INP -> MARK_FILE;
            case FREQUENCIES -> FREQUENCIES;
            case CAPTURES -> CAPTURES;
            case SUMMARY, CENSUS -> TOTALS;
        };
    }

    /** Refuses, or warns of, each setting that was given and that this kind's reader would not follow. */
    void answer(Choices options, Source source) {
        for (Setting setting : options.given) {
            if (!followed.contains(setting) && !EVERYWHERE.contains(setting)) {
                Message fault =
                        Message.of(setting, " does not apply to " + description + ", which is how the input is read.");
                source.refuse(!tolerated.contains(setting), Message.of(fault, remedy(setting)));
                source.warn(Message.of(fault, " It changed nothing."));
            }
        }
        source.atEnd(() -> options.cellRules().warnOfUnused(source));
    }

    private Message remedy(Setting setting) {
        if (this == MARK_FILE) {
            return Message.of(
                    " Leave it out; ", GROUPS, " says which numbers are counts, and ", KEEP, " chooses occasions.");
        }
        if (this == LOG) {
            return Message.of(" Leave it out; ", WHERE, " chooses a log's rows.");
        }
        if (this == LISTS) {
            return Message.of(" Leave it out, or name one file.");
        }
        if (setting == GROUPS) {
            return Message.of(
                    " It is for MARK files. Use ",
                    STRATA,
                    " for a table's groups, or ",
                    INP_LAYOUT,
                    " if this is a MARK text.");
        }
        return LOG.followed.contains(setting)
                ? Message.of(" For an event log, name its columns using ", ID, " and ", TIME, ".")
                : Message.of(" Leave it out.");
    }
}
