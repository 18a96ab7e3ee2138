package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps the tables in validation/ fresh: a test fails if a committed one differs, and -Drecapture.rewrite replaces it. */
final class ReportTables {
    private ReportTables() {}

    /** Each table stands between a comment with its name and the comment "end". */
    static void check(String file, String name, String tables) throws IOException {
        Path path = Path.of("validation", file);
        String text = Files.readString(path);
        int start = text.indexOf("<!-- " + name + " -->\n") + name.length() + 10;
        String fresh = text.substring(0, start) + "\n" + tables.strip() + "\n\n"
                + text.substring(text.indexOf("<!-- end -->", start));
        if (System.getProperty("recapture.rewrite") != null) {
            Files.writeString(path, fresh);
        }
        assertThat(Files.readString(path))
                .as("%s is stale: see validation/README.md", path)
                .isEqualTo(fresh);
    }
}
