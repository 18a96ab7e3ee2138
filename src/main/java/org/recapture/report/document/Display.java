package org.recapture.report.document;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.recapture.Message;
import org.recapture.Words;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;

/** Rounds values for people, as the text and the page both show them. */
public record Display(double level, Function<Message, String> spelling) {
    static final String NONE = "--";

    public static String percent(double level) {
        return Words.number(100 * level) + "%";
    }

    public static String number(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? NONE : "unbounded";
        }
        if (Math.abs(value) >= 1e13 || (decimals == Field.SIGNIFICANT && value != 0 && Math.abs(value) < 1e-4)) {
            return scientific(value);
        }
        if (decimals == Field.SIGNIFICANT) {
            return Math.abs(value) >= 1000
                    ? Words.fixed(value, 0)
                    : new BigDecimal(value, new MathContext(4)).toPlainString();
        }
        return decimals == Field.AS_IS ? Words.number(value) : Words.fixed(value, decimals);
    }

    private static String scientific(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(3));
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** The limits in words, such as "70.1 to 85.4". */
    public static String range(Interval limits, int decimals) {
        return number(limits.lower(), decimals) + " to " + number(limits.upper(), decimals);
    }

    /** A value as part of a sentence. */
    public String inline(Value value, int decimals) {
        if (value instanceof Value.Decimal decimal) {
            return number(decimal.value(), decimals);
        }
        if (value instanceof Value.Whole whole) {
            return whole.value().bitLength() > 42
                    ? scientific(whole.value().doubleValue())
                    : whole.value().toString();
        }
        if (value instanceof Value.Text text) {
            return Words.printable(text.value());
        }
        if (value instanceof Value.Worded worded) {
            return Words.printable(spelling.apply(worded.value()));
        }
        if (value instanceof Value.Limits limits) {
            return range(limits.value(), decimals);
        }
        if (value instanceof Value.Flag flag) {
            return flag.value() ? "yes" : "no";
        }
        if (value instanceof Value.Many many) {
            return many.items().stream().map(item -> inline(item, decimals)).collect(Collectors.joining(" "));
        }
        if (value instanceof Value.Tested test && !Double.isNaN(test.statistic())) {
            String statistic = test.df() < 0
                    ? "statistic " + number(test.statistic(), test.statistic() % 1 == 0 ? 0 : 3)
                    : "chi-square " + number(test.statistic(), 3) + " on " + number(test.df(), 0) + " df";
            return statistic + ", p = " + number(test.pValue(), Field.SIGNIFICANT);
        }
        if (value instanceof Value.Estimated estimated) {
            Estimate estimate = estimated.value();
            Interval limits = estimate.interval(level);
            StringJoiner details = new StringJoiner("; ", " (", ")").setEmptyValue("");
            if (!Double.isNaN(estimate.stderr())) {
                details.add("stderr " + number(estimate.stderr(), decimals));
            }
            if (!Double.isNaN(limits.lower())) {
                details.add(percent(level) + " limits " + range(limits, decimals));
            } else if (!Double.isNaN(estimate.stderr())) {
                details.add(whyNoLimits(estimate, false));
            }
            return number(estimate.estimate(), decimals) + details;
        }
        return NONE;
    }

    /** For an estimate without limits, from a method that gives errors. */
    static String whyNoLimits(Estimate estimate, boolean hasProfile) {
        String reason = estimate.stderr() == 0 ? "on a bound" : "of unknown error";
        return reason + (hasProfile ? "; use the profile" : ", with no limits");
    }
}
