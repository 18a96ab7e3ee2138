package org.recapture.search;

import java.math.BigInteger;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.lists.ModelSpace;

/** What a search of some lists can take: which options go together, and how many models and fits. */
record SearchLimits(SearchSettings settings, int lists) {
    private static final int MOST_LISTS = 16;
    private static final int MOST_PRUNED_LISTS = 12;

    /** The limit up to six lists. The work for a model doubles with each further list, so the limit halves. */
    private static final long MOST_MODELS = 10_000_000;

    /** The budget up to eight lists. It is a quarter as large for each further list. */
    private static final long MOST_FITS = 5_000_000;

    /** With covariates, every model needs the general engine. */
    private static final long MOST_COVARIATE_MODELS = 1_000_000;

    private static final long MOST_COVARIATE_FITS = 200_000;

    /** Chao's bounded terms need the general engine, which is this much slower. */
    private static final int CHAO_COST = 50;

    /** A number of models with more binary digits than this is shown as a power of 2. */
    private static final int MOST_BITS_SHOWN = 100;

    /** The most models of an exhaustive search. */
    long models() {
        return settings.hasCovariates() ? MOST_COVARIATE_MODELS : (MOST_MODELS >> Math.max(0, lists - 6)) / cost();
    }

    /** The most fits of a pruned search. */
    long fits() {
        if (settings.maxFits > 0) {
            return settings.maxFits;
        }
        return settings.hasCovariates() ? MOST_COVARIATE_FITS : fitsOfLists();
    }

    /** The default for a search with no covariates. */
    long fitsOfLists() {
        return (MOST_FITS >> (2 * Math.max(0, lists - 8))) / cost();
    }

    private int cost() {
        return settings.hasChaoTerms() ? CHAO_COST : 1;
    }

    /** Whether the search is to prune where it would otherwise be past its limit. */
    boolean prunesIfNeeded() {
        return settings.method == SearchSettings.Method.AUTOMATIC && canPrune();
    }

    boolean canPrune() {
        return lists <= MOST_PRUNED_LISTS;
    }

    boolean isPassedBy(ModelSpace.Size size) {
        return size.models().compareTo(BigInteger.valueOf(models())) > 0;
    }

    void check(Histories data) {
        Counts.requireOccasions(lists, 2, MOST_LISTS, "A search of list models");
        if (data.captured() == 0) {
            throw new InvalidInputException("No unit is left to fit. At least one count must be positive.");
        }
        if (settings.heterogeneity != null) {
            // This refuses a form that the number of lists cannot support.
            settings.heterogeneity.terms("", 1, lists);
        }
        if (settings.maxOrder >= lists) {
            throw new InvalidInputException(Message.of(
                    Setting.MAX_ORDER,
                    " is " + settings.maxOrder + ", but a term of all " + lists
                            + " lists leaves the unseen count open. Give at most " + (lists - 1) + "."));
        }

        if (settings.isStepwise() && !settings.hasCovariates()) {
            checkStepwise();
        }
    }

    private void checkStepwise() {
        if (settings.hasChaoTerms() || (settings.maxOrder != 0 && settings.maxOrder != 2)) {
            throw new InvalidInputException(Message.of(
                    "A stepwise search adds only pairs, and takes no Chao terms. Leave out ",
                    Setting.MAX_ORDER,
                    " or ",
                    Setting.HETEROGENEITY,
                    ", or use ",
                    Setting.EXHAUSTIVE_SEARCH,
                    "."));
        }
        if (settings.chat != 1) {
            throw new InvalidInputException(Message.of(
                    "A stepwise search tests each overlap as a Poisson count, so it cannot allow for overdispersion. Leave out ",
                    Setting.CHAT,
                    ", or use ",
                    Setting.EXHAUSTIVE_SEARCH,
                    "."));
        }
    }

    void checkPruned() {
        Counts.requireOccasions(lists, 2, MOST_PRUNED_LISTS, "A pruned search");
    }

    /** The number of models of an exhaustive search, unless it is past the limit. */
    long checkedCount(ModelSpace.Size size) {
        if (!isPassedBy(size)) {
            return size.models().longValue();
        }
        int bits = size.models().bitLength();
        String count = (size.exact() ? "" : "at least ") + (bits > MOST_BITS_SHOWN ? "2^" + (bits - 1) : size.models());
        throw new InvalidInputException(Message.of(
                "This search of " + lists + " lists has " + count + " models, and the limit is " + models() + ". Use ",
                canPrune() ? Message.of(Setting.PRUNED_SEARCH, ", ") : Message.EMPTY,
                Setting.STEPWISE_SEARCH,
                ", a lower ",
                Setting.MAX_ORDER,
                ", ",
                Setting.FORCED,
                ", or fewer lists (",
                Setting.KEEP,
                " or ",
                Setting.POOL,
                ")."));
    }
}
