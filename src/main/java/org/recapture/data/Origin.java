package org.recapture.data;

import java.util.List;
import org.recapture.Internal;
import org.recapture.Message;
import org.recapture.Require;
import org.recapture.Warnings;

/**
 * How data were read.
 *
 * @param description one line that names the layout and the columns used and ignored
 * @param warnings what the reader had to assume, or found suspect
 */
public record Origin(String description, List<String> warnings) {
    static final Origin MEMORY = new Origin("Data built in memory.", List.of());

    /** What the description says of strata that do not share their occasions. */
    @Internal
    public static final String OWN_TIMES = "each stratum on its own times";

    /** Copies the warnings. */
    public Origin {
        Require.nonNull(description, "description");
        warnings = Warnings.copyOf(warnings);
    }

    /** An origin whose description names settings. The record has only a string for it, so the warnings keep it. */
    @Internal
    public static Origin of(Message description, List<String> warnings) {
        return new Origin(description.toString(), Warnings.copyOf(warnings).about(description));
    }

    /** The description with the settings that it names. */
    @Internal
    public Message message() {
        Message kept = Warnings.copyOf(warnings).subject();
        // A caller may have put these warnings beside another description.
        return kept.toString().equals(description) ? kept : Message.of(description);
    }

    Origin then(String step) {
        return of(Message.of(message(), " " + step), warnings);
    }

    /** This origin without the warnings that advised a step, which has now been taken. */
    Origin settledBy(Message step) {
        return of(
                message(),
                Warnings.of(Warnings.copyOf(warnings).messages().stream()
                        .filter(warning -> !warning.contains(step))
                        .toList()));
    }
}
