package org.recapture.closed;

import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.data.Frequencies;
import org.recapture.design.Schema;

/**
 * What a closed model has beside its family and terms.
 *
 * @param maxCaptures 0 if there is no cap
 */
record ClosedOptions(boolean bounded, boolean corrected, int maxCaptures, double chat) {
    static final ClosedOptions DEFAULTS = new ClosedOptions(true, false, 0, 1);

    ClosedOptions {
        if (corrected && chat != 1) {
            throw new InvalidInputException(
                    "A bias-corrected estimate has no likelihood, so it cannot allow for overdispersion. Choose one of the two.");
        }
    }

    /** The data as they are fitted. */
    CaptureData fitted(CaptureData given) {
        if (given instanceof Census) {
            throw new InvalidInputException(Message.of(
                    "A census table does not determine the log-linear closed models. Use ",
                    Setting.SCHNABEL,
                    ", or give histories or a summary table."));
        }
        return maxCaptures > 0 ? given.frequencies() : given;
    }

    /** The data's occasions, or for counts only the most captures that are fitted. */
    int occasions(CaptureData data) {
        if (!(data instanceof Frequencies) && maxCaptures == 0) {
            return data.occasions();
        }
        Frequencies counts = data.frequencies();
        int most = counts.isUnbounded() ? Math.max(2, counts.mostCaptures()) : counts.occasions();
        if (!counts.isUnbounded() && maxCaptures > most) {
            throw new InvalidInputException(Message.of(
                    Setting.MAX_CAPTURES,
                    " is " + maxCaptures + ", but there are only " + most + " occasions. Give at most " + most + "."));
        }
        int fitted = maxCaptures > 0 ? maxCaptures : most;
        if (fitted > Schema.MOST_OCCASIONS) {
            throw new InvalidInputException(Message.of(
                    "The fit would need the counts 1 to " + fitted + ". Give ",
                    Setting.MAX_CAPTURES,
                    " at most " + Schema.MOST_OCCASIONS + "; units above it still count as seen."));
        }
        return fitted;
    }
}
