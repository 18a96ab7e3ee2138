package org.recapture.io;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;

/** Reads small tables that are written in one line, in which a bar ends a row. */
public final class Sheets {
    public static final ReadOptions DEFAULTS = ReadOptions.defaults();
    public static final ReadOptions LOG = DEFAULTS.withId("id").withTime("t");

    private Sheets() {}

    public static InputStream stream(String lines) {
        return new ByteArrayInputStream(lines.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
    }

    public static CaptureData read(String lines, ReadOptions options) {
        return CaptureFiles.read(stream(lines), "test", options);
    }

    public static CaptureData read(String lines) {
        return read(lines, DEFAULTS);
    }

    public static String warnings(CaptureData data) {
        return String.join(" ", data.origin().warnings());
    }

    /** The warnings of a reading, or its refusal. */
    public static String said(String lines, ReadOptions options) {
        try {
            return warnings(read(lines, options));
        } catch (InvalidInputException refusal) {
            return refusal.getMessage();
        }
    }
}
