package org.recapture.benchmark;

/** The cost of starting Java. */
public final class Empty {
    private Empty() {}

    public static void main(String[] arguments) {}
}
