package org.recapture.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.recapture.Message;
import org.recapture.Setting;

/** The command line's words for the settings that the library's messages name. */
final class Spelling {
    private Spelling() {}

    static String of(Message message) {
        return message.spell(Spelling::withValues);
    }

    private static String withValues(Setting setting, List<Object> values) {
        if (values.isEmpty()) {
            return of(setting);
        }
        String between = setting == Setting.RENAMED ? "=" : ",";
        String list = values.stream().map(Object::toString).collect(Collectors.joining(between));
        return of(setting) + " " + forShell(list);
    }

    /** The switch has no default, so that a new setting does not compile until it has an option. */
    static String of(Setting setting) {
        return switch (setting) {
            case COLUMNS -> "--columns";
            case COUNT -> "--count";
            case NO_COUNT -> "--count none";
            case WHERE -> "--where";
            case NOT_CAUGHT -> "--not-caught";
            case ANY_CAPTURE -> "--caught any";
            case RENAMED -> "--rename";
            case DECIMAL_MARK -> "--decimal";
            case DECIMAL_POINT -> "--decimal point";
            case DECIMAL_COMMA -> "--decimal comma";
            case MISSING_CODES -> "--missing-codes";
            case FREQUENCIES_LAYOUT -> "--layout frequencies";
            case LAYOUT -> "--layout";
            case CAPTURES_LAYOUT -> "--layout captures";
            case INP_LAYOUT -> "--layout inp";
            case SHEET -> "--sheet";
            case GROUPS -> "--groups";
            case ID -> "--id";
            case TIME -> "--time";
            case PERIOD -> "--per";
            case PER_DAY -> "--per day";
            case YEAR_START -> "--year-starts";
            case DATE_FORMAT -> "--date-format";
            case STRATA -> "--by";
            case STRATUM_TIMES -> "--stratum-times";
            case OWN_TIMES -> "--stratum-times own";
            case SHARED_TIMES -> "--stratum-times shared";
            case OCCASIONS -> "--occasions";
            case UNBOUNDED_OCCASIONS -> "--occasions unbounded";
            case INTERVALS -> "--intervals";
            case COVARIATES -> "--model";
            case MISSING_SEPARATE -> "--missing separate";
            case MISSING_ESTIMATED -> "--missing estimate";
            case IMPUTATIONS -> "--imputations";
            case SUBGROUPS -> "--subgroups";
            case KEEP -> "--keep";
            case POOL -> "--pool";
            case DESIGN -> "--design";
            case CHAT -> "--chat";
            case MAX_CAPTURES -> "--max-captures";
            case UNCONSTRAINED -> "--unconstrained";
            case PERIODS -> "--periods";
            case COUNTS_ONLY -> "--counts-only";
            case AT -> "--at";
            case POPULATION -> "--population";
            case FULL -> "--full";
            case PROFILES -> "--profile";
            case EXHAUSTIVE_SEARCH -> "--search exhaustive";
            case PRUNED_SEARCH -> "--search pruned";
            case STEPWISE_SEARCH -> "--search stepwise";
            case MAX_ORDER -> "--max-order";
            case MAX_FITS -> "--max-fits";
            case WINDOW -> "--window";
            case FORCED -> "--force";
            case HETEROGENEITY -> "--heterogeneity";
            case BOOTSTRAP -> "--bootstrap";
            case LATENT_MODEL -> "--model latent";
            case LATENT_BAYES -> "bayes --model latent";
            case DARROCH_SEARCH -> "select --heterogeneity Darroch";
            case SELECT -> "select";
            case CLASSES -> "--classes";
            case MAX_DRAWS -> "--max-draws";
            case CLOSEDP -> "closedp";
            case OPENP -> "openp";
            case CJS -> "cjs";
            case GOF -> "gof";
            case POPAN -> "popan";
            case JOLLY_SEBER -> "jolly-seber";
            case SCHNABEL -> "schnabel";
            case CORMACK_FIRST -> "cormack1";
        };
    }

    /** A word as a shell would take it. */
    static String forShell(String word) {
        boolean plain = !word.isEmpty();
        for (int i = 0; i < word.length(); i++) {
            plain &= Character.isLetterOrDigit(word.charAt(i)) || "-_./,:=+".indexOf(word.charAt(i)) >= 0;
        }
        return plain ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
