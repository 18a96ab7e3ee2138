package org.recapture;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Refuses a bad argument where it is given, and by its name, before it can fail somewhere deeper. */
@Internal
public final class Require {
    private Require() {}

    /** The argument, unless it is null. */
    public static <T> T nonNull(@Nullable T argument, String name) {
        if (argument == null) {
            throw new InvalidInputException("The argument '" + name + "' is null. Give it a value.");
        }
        return argument;
    }

    /** The argument, unless it or one of its elements is null. */
    public static <T extends Iterable<?>> T noNulls(@Nullable T argument, String name) {
        T elements = nonNull(argument, name);
        for (Object element : elements) {
            if (element == null) {
                throw new InvalidInputException("The argument '" + name + "' holds a null. Give each element a value.");
            }
        }
        return elements;
    }

    /** The argument, unless it or one of its elements is null. */
    public static <T> T[] noNulls(T @Nullable [] argument, String name) {
        T[] elements = nonNull(argument, name);
        noNulls(Arrays.asList(elements), name);
        return elements;
    }

    /** The argument, unless it or one of its keys or values is null. */
    public static <K, V> Map<K, V> noNulls(@Nullable Map<K, V> argument, String name) {
        Map<K, V> entries = nonNull(argument, name);
        noNulls(entries.keySet(), name);
        noNulls(entries.values(), name);
        return entries;
    }

    /** The confidence level, unless it is outside the open interval from 0 to 1. */
    public static double level(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException("The confidence level is " + Words.number(level)
                    + ". Give a fraction between 0 and 1, such as 0.95.");
        }
        return level;
    }
}
