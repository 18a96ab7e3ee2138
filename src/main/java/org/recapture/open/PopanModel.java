package org.recapture.open;

import java.util.List;
import java.util.Map;
import org.recapture.data.CaptureData;

/**
 * The superpopulation model of Schwarz and Arnason (1996): N units ever enter, a share of them on each occasion. It
 * allows groups, unequal intervals and losses on capture; survival is per unit of the data's time. Immutable.
 *
 * <pre>{@code
 * PopanFit fit = new PopanModel(Effect.TIME, Effect.CONSTANT, Effect.TIME).fit(data);
 * }</pre>
 *
 * @param entry {@code CONSTANT} makes the shares equal from the second occasion on; the first stays free
 */
public record PopanModel(Effect survival, Effect capture, Effect entry) {

    /** Fits histories, a summary, or a census that says how many of each release were seen again. */
    public PopanFit fit(CaptureData data) {
        return fit(Map.of("all", data));
    }

    /** Fits named groups jointly, each with its own N. */
    public PopanFit fit(Map<String, ? extends CaptureData> groups) {
        return new PopanMaxima(groups).fit(List.of(this)).get(0);
    }

    public String name() {
        return "survival " + survival + ", capture " + capture + ", entry " + entry;
    }
}
