/** Capture-recapture estimates of population size. Only the exported packages are API. */
module org.recapture {
    requires transitive ejml.core;
    requires transitive org.jspecify;
    requires commons.math3;
    requires ejml.ddense;
    requires java.xml;
    requires org.apache.commons.csv;
    requires org.dhatim.fastexcel.reader;

    // For JSON and charts. The optional libraries themselves are found at run time.
    requires static java.desktop;

    exports org.recapture;
    exports org.recapture.bayes;
    exports org.recapture.classical;
    exports org.recapture.closed;
    exports org.recapture.data;
    exports org.recapture.design;
    exports org.recapture.glm;
    exports org.recapture.imputation;
    exports org.recapture.io;
    exports org.recapture.open;
    exports org.recapture.richness;
    exports org.recapture.selection;
    exports org.recapture.simulation;
    exports org.recapture.stats;
    exports org.recapture.strata;
    exports org.recapture.survival;

    uses org.recapture.ReportService;

    provides org.recapture.ReportService with
            org.recapture.report.DocumentService;
}
