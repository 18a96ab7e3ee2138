package org.recapture.data;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Words;

/** The occasions on which one unit was caught, or the lists on which it stands. Occasions are numbered from 1. */
public final class History implements Comparable<History> {
    private static final int MOST_LISTED = 20;

    private final long[] bits;
    private final int occasions;

    private History(long[] bits, int occasions) {
        this.bits = bits;
        this.occasions = occasions;
    }

    /** A history from its digits, such as {@code "0110"}. */
    public static History of(String digits) {
        Require.nonNull(digits, "digits");
        if (digits.isEmpty() || !digits.chars().allMatch(digit -> digit == '0' || digit == '1')) {
            throw new InvalidInputException(
                    Words.quote(digits) + " is not a history. Write one 0 or 1 for each occasion, such as 0110.");
        }
        return of(digits.length(), occasion -> digits.charAt(occasion - 1) == '1');
    }

    /** A history from a test of each occasion, which is asked once and in order. */
    public static History of(int occasions, IntPredicate caught) {
        Require.nonNull(caught, "caught");
        long[] bits = new long[(occasions + 63) / 64];
        for (int j = 0; j < occasions; j++) {
            if (caught.test(j + 1)) {
                bits[j / 64] |= Long.MIN_VALUE >>> j;
            }
        }
        return new History(bits, occasions);
    }

    /** The history of a unit that was never caught. */
    public static History empty(int occasions) {
        return of(occasions, occasion -> false);
    }

    /** Every history with a capture, in the order of a design matrix's rows: 11...1 first, counting down in binary to 0...01. */
    public static List<History> all(int occasions) {
        if (occasions < 1 || occasions > MOST_LISTED) {
            throw new InvalidInputException("The histories of " + occasions
                    + " occasions cannot be listed. The range is 1 to " + MOST_LISTED + ".");
        }
        int count = (1 << occasions) - 1;
        return new AbstractList<>() {
            @Override
            public History get(int index) {
                return new History(
                        new long[] {(long) (count - Objects.checkIndex(index, count)) << (64 - occasions)}, occasions);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    /** This history's place in {@link #all}. */
    @Internal
    public int index() {
        return (1 << occasions) - 1 - (int) (bits[0] >>> (64 - occasions));
    }

    /** The length of the history, with its misses. */
    public int occasions() {
        return occasions;
    }

    /** Whether the unit was caught on an occasion, numbered from 1. */
    public boolean caught(int occasion) {
        if (occasion < 1 || occasion > occasions) {
            throw new InvalidInputException(
                    "There is no occasion " + occasion + ". Choose from 1 to " + occasions + ".");
        }
        return bits[(occasion - 1) >> 6] << (occasion - 1) < 0;
    }

    /** The number of occasions on which the unit was caught. */
    public int captures() {
        int captures = 0;
        for (long word : bits) {
            captures += Long.bitCount(word);
        }
        return captures;
    }

    /** The captures from one occasion to another, both included. */
    public int captures(int from, int to) {
        if (from == 1 && to == occasions) {
            return captures();
        }
        int captures = 0;
        for (int occasion = from; occasion <= to; occasion++) {
            captures += caught(occasion) ? 1 : 0;
        }
        return captures;
    }

    /** The occasion of the first capture, or 0 if there is none. */
    public int first() {
        for (int word = 0; word < bits.length; word++) {
            if (bits[word] != 0) {
                return 64 * word + Long.numberOfLeadingZeros(bits[word]) + 1;
            }
        }
        return 0;
    }

    /** The occasion of the last capture, or 0 if there is none. */
    public int last() {
        for (int word = bits.length - 1; word >= 0; word--) {
            if (bits[word] != 0) {
                return 64 * word + 64 - Long.numberOfTrailingZeros(bits[word]);
            }
        }
        return 0;
    }

    /** The order of {@link #all}. */
    @Override
    public int compareTo(History other) {
        return occasions != other.occasions
                ? Integer.compare(occasions, other.occasions)
                : Arrays.compareUnsigned(other.bits, bits);
    }

    /** Histories are equal if they have the same occasions, with captures on the same ones. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof History history && occasions == history.occasions && Arrays.equals(bits, history.bits);
    }

    /** Agrees with {@link #equals}. */
    @Override
    public int hashCode() {
        long hash = 0;
        for (long word : bits) {
            hash = (hash + Long.reverse(word)) * 0x9E3779B97F4A7C15L;
        }
        return Long.hashCode(hash);
    }

    /** A digit for each occasion, 1 if caught and 0 if not, such as {@code 0110}. */
    @Override
    public String toString() {
        char[] digits = new char[occasions];
        for (int j = 0; j < occasions; j++) {
            digits[j] = caught(j + 1) ? '1' : '0';
        }
        return new String(digits);
    }
}
