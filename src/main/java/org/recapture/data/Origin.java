package org.recapture.data;

import java.util.List;
import org.recapture.Internal;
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

    public Origin {
        warnings = Warnings.copyOf(warnings);
    }

    Origin then(String step) {
        return new Origin(description + " " + step, warnings);
    }
}
