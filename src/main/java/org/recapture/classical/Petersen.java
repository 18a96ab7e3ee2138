package org.recapture.classical;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.closed.Chapman;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.data.Counts;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;

/**
 * The two-sample estimate: M animals are marked, and a second sample of C holds R of them. Petersen's estimate is
 * {@code M C / R}, and Chapman's nearly unbiased one {@code (M+1)(C+1)/(R+1) - 1}. Immutable.
 */
public final class Petersen implements Reportable {
    private final double marked;
    private final double caught;
    private final double recaptured;
    private final LimitsMethod limits;
    private final double @Nullable [] tags;

    private Petersen(double marked, double caught, double recaptured, LimitsMethod limits, double @Nullable [] tags) {
        this.marked = marked;
        this.caught = caught;
        this.recaptured = recaptured;
        this.limits = limits;
        this.tags = tags;
    }

    /**
     * From the three counts.
     *
     * @throws InvalidInputException unless the counts are whole, both samples hold animals, and R exceeds neither
     */
    public static Petersen of(double marked, double caught, double recaptured) {
        requireCount(marked, "The number marked", 1);
        requireCount(caught, "The number caught", 1);
        requireCount(recaptured, "The number recaptured", 0);
        if (recaptured > Math.min(marked, caught)) {
            throw new InvalidInputException(
                    Words.number(recaptured) + " recaptured cannot exceed the " + Words.number(marked)
                            + " marked or the " + Words.number(caught) + " caught. Correct one of the counts.");
        }
        return new Petersen(marked, caught, recaptured, LimitsMethod.AUTO, null);
    }

    /** From data with two occasions. */
    public static Petersen of(CaptureData data) {
        Require.nonNull(data, "data");
        Census census = Values.census(data, 2, 2, "Petersen's method");
        return of(census.released()[0], census.caught()[1], census.recaptured()[1]);
    }

    /** Every marked animal got two tags, which drop off independently. The recaptures that lost both are estimated. */
    public static Petersen ofDoubleTags(double marked, double caught, double onlyA, double onlyB, double both) {
        requireCount(onlyA, "The number with tag A only", 0);
        requireCount(onlyB, "The number with tag B only", 0);
        requireCount(both, "The number with both tags", 0);
        Petersen counted = of(marked, caught, onlyA + onlyB + both);
        double estimated = Values.over((onlyA + both) * (onlyB + both), both);
        return new Petersen(
                marked, caught, Math.min(estimated, Math.min(marked, caught)), counted.limits, new double[] {
                    onlyA, onlyB, both, estimated
                });
    }

    private static void requireCount(double count, String name, int least) {
        if (!(count >= least && count <= Counts.LARGEST && count == Math.rint(count))) {
            throw new InvalidInputException(
                    name + " is " + Words.number(count) + ". Give a whole number, at least " + least + ".");
        }
    }

    /** The default takes binomial limits if R/C exceeds 0.1, else Poisson ones if R is below 50, else normal ones. */
    public Petersen withLimits(LimitsMethod method) {
        Require.nonNull(method, "method");
        return new Petersen(marked, caught, recaptured, method, tags);
    }

    /** A known number of the marked animals lost their tags. */
    public Petersen withTagsLost(double lost) {
        if (tags != null) {
            throw new InvalidInputException("Double tags estimate the tag loss themselves. Leave out the known loss.");
        }
        if (!(lost >= 0 && marked - lost >= recaptured && lost < marked)) {
            throw new InvalidInputException("A loss of " + Words.number(lost) + " tags is impossible with "
                    + Words.number(marked) + " marked and " + Words.number(recaptured)
                    + " recaptured. At least the recaptured animals kept theirs.");
        }
        return new Petersen(marked - lost, caught, recaptured, limits, null);
    }

    /** A known fraction of the marked animals lost their tags. */
    public Petersen withTagLoss(double fraction) {
        if (!(fraction >= 0 && fraction < 1)) {
            throw new InvalidInputException(
                    "The tag loss is " + Words.number(fraction) + ". Give a fraction from 0 to below 1.");
        }
        return withTagsLost(marked * fraction);
    }

    /** M, after any tag loss. */
    public double marked() {
        return marked;
    }

    /** C, the size of the second sample. */
    public double caught() {
        return caught;
    }

    /** R, after any correction from double tags; NaN if none of them kept both. */
    public double recaptured() {
        return recaptured;
    }

    /** The number of different animals seen, below which no limit falls. */
    public double captured() {
        return marked + caught - recaptured;
    }

    /** Petersen's estimate, which has no standard error. */
    public Optional<Estimate> petersen() {
        return Values.plain(Values.over(marked * caught, recaptured));
    }

    /** Chapman's estimate, with Wald's limits. */
    public Optional<Estimate> chapman() {
        if (Double.isNaN(recaptured)) {
            return Optional.empty();
        }
        Estimate plain = Chapman.estimate(marked, caught, recaptured);
        double fromTags = tags == null
                ? 0
                : Math.pow((plain.estimate() + 1) / (recaptured + 1), 2)
                        * tags[3]
                        * tags[0]
                        * tags[1]
                        / (tags[2] * tags[2]);
        return withFloor(plain.estimate(), plain.stderr() * plain.stderr() + fromTags);
    }

    /** The whole population, if only a fraction of it can be caught. The fraction's error is independent of the counts. */
    public Optional<Estimate> total(double catchable, double catchableStderr) {
        if (!(catchable > 0 && catchable <= 1 && catchableStderr >= 0 && catchableStderr <= 1)) {
            throw new InvalidInputException("The catchable fraction is " + Words.number(catchable) + " with error "
                    + Words.number(catchableStderr)
                    + ". Give a fraction above 0 and up to 1, and an error from 0 to 1.");
        }
        return chapman()
                .flatMap(size -> withFloor(
                        size.estimate() / catchable,
                        (Math.pow(size.stderr(), 2) + Math.pow(size.estimate() / catchable * catchableStderr, 2))
                                / (catchable * catchable)));
    }

    private Optional<Estimate> withFloor(double value, double variance) {
        return Values.wald(value, variance)
                .map(estimate -> estimate.withLimitsWithin(captured(), Double.POSITIVE_INFINITY));
    }

    /** The method of {@link #interval}. It is empty with double tags, where R is not a count. */
    public Optional<LimitsMethod> limitsMethod() {
        LimitsMethod suited = recaptured / caught > 0.1
                ? LimitsMethod.BINOMIAL
                : recaptured < 50 ? LimitsMethod.POISSON : LimitsMethod.NORMAL;
        return tags != null ? Optional.empty() : Optional.of(limits == LimitsMethod.AUTO ? suited : limits);
    }

    /** Limits for the abundance from the distribution of R. */
    public Interval interval(double level) {
        double z = Distributions.z(level);
        return limitsMethod()
                .map(method -> {
                    Interval found;
                    if (method == LimitsMethod.POISSON) {
                        Interval count = Values.poissonLimits(recaptured, level);
                        found = new Interval(
                                Chapman.size(marked, caught, count.upper()),
                                Chapman.size(marked, caught, count.lower()));
                    } else {
                        Interval fraction = method == LimitsMethod.BINOMIAL ? exactFraction(level) : normalFraction(z);
                        found = new Interval(marked / fraction.upper(), Values.upper(marked, fraction.lower()));
                    }
                    return new Interval(found.lower(), recaptured == 0 ? Double.POSITIVE_INFINITY : found.upper())
                            .within(captured(), Double.POSITIVE_INFINITY);
                })
                .orElse(Interval.NONE);
    }

    private Interval exactFraction(double level) {
        return new Interval(
                recaptured == 0 ? 0 : Distributions.betaQuantile(recaptured, caught - recaptured + 1, (1 - level) / 2),
                recaptured == caught
                        ? 1
                        : Distributions.betaQuantile(recaptured + 1, caught - recaptured, (1 + level) / 2));
    }

    private Interval normalFraction(double z) {
        double p = recaptured / caught;
        double margin =
                z * Math.sqrt(Values.over((1 - recaptured / marked) * p * (1 - p), caught - 1)) + 1 / (2 * caught);
        return new Interval(p - margin, p + margin);
    }

    /** Whether this came from {@link #ofDoubleTags}, so that the loss of tags is estimated. */
    public boolean hasDoubleTags() {
        return tags != null;
    }

    /** With double tags, the probability that tag A is lost. */
    public Optional<Estimate> tagLossA() {
        return tags == null ? Optional.empty() : Values.plain(Values.over(tags[1], tags[1] + tags[2]));
    }

    /** With double tags, the probability that tag B is lost. */
    public Optional<Estimate> tagLossB() {
        return tags == null ? Optional.empty() : Values.plain(Values.over(tags[0], tags[0] + tags[2]));
    }

    /** Why an estimate is missing, or should not be trusted. */
    public List<String> warnings() {
        if (Double.isNaN(recaptured)) {
            return List.of(
                    "No estimate: no recaptured animal kept both tags, so the number that lost both is unknown.");
        }
        if (recaptured == 0) {
            return List.of(
                    "No marked animal was recaptured, so Petersen's estimate does not exist, there is no upper limit, and Chapman's estimate may be far too low.");
        }
        if (tags != null && tags[3] > recaptured) {
            return List.of("The double tags imply more recaptures than there were animals, so the number is lowered to "
                    + Words.number(recaptured) + ".");
        }
        return recaptured < 7
                ? List.of("With fewer than 7 recaptures Chapman's estimate tends to be too low.")
                : List.of();
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
