package org.recapture.report.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recapture.Words;

/** The libraries that only some formats need. A project that depends on this one does not inherit them. */
enum OptionalLibrary {
    JACKSON("com.fasterxml.jackson.core.JsonFactory", "com.fasterxml.jackson.core:jackson-core:2.23.0"),
    XCHART("org.knowm.xchart.XYChart", "org.knowm.xchart:xchart:4.0.3"),
    BATIK("org.apache.batik.svggen.SVGGraphics2D", "org.apache.xmlgraphics:batik-svggen:1.20");

    private final String className;
    private final String artifact;

    OptionalLibrary(String className, String artifact) {
        this.className = className;
        this.artifact = artifact;
    }

    /** What a user must add for a purpose; empty if all of the libraries are there. */
    static Optional<String> missing(String purpose, OptionalLibrary... needed) {
        List<String> absent = new ArrayList<>();
        for (OptionalLibrary library : needed) {
            try {
                // On the module path, a library that is there may still be unread.
                OptionalLibrary.class
                        .getModule()
                        .addReads(Class.forName(library.className, false, OptionalLibrary.class.getClassLoader())
                                .getModule());
            } catch (ClassNotFoundException | LinkageError notThere) {
                absent.add(library.artifact);
            }
        }
        return absent.isEmpty()
                ? Optional.empty()
                : Optional.of("For " + purpose + ", add " + Words.and(absent) + " to your dependencies"
                        + (OptionalLibrary.class.getModule().isNamed() ? ", and require it in your module." : "."));
    }
}
