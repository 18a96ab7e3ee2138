package org.recapture.cli;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.recapture.Warnings;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.io.CaptureWriter;
import org.recapture.report.DataReport;
import org.recapture.report.formats.Report;

/** {@code describe} and {@code convert}. */
final class DataCommands {
    static final Option<CaptureWriter> TO = Option.choice(
            "--to",
            List.of(CaptureWriter.values()),
            "A row for each unit, histories with counts (the default), strings with counts, or MARK's format.");

    private DataCommands() {}

    static Command describe() {
        return Command.analysis(List.of(), run -> data -> {
            // Only a census shows its times.
            if (data instanceof Census) {
                run.arguments.follow(Input.INTERVALS);
            }
            return DataReport.describe(data);
        });
    }

    static Command convert() {
        return Command.reading("FILE...", List.of(TO), run -> {
            run.arguments.refuse("has no place in a data file", List.of(Input.INTERVALS));
            write(run, run.readJointly());
        });
    }

    /** Writes data in a layout or, in JSON and HTML, as their description with every history. */
    static void write(Invocation run, Map<String, CaptureData> strata) {
        Supplier<Report> report = () -> run.report(run.document(strata, DataReport::listing), strata);
        if (run.output.describesData()) {
            run.output.write(report.get());
            return;
        }
        if (run.arguments.has(Output.PLOTS)) {
            run.output.plots(report.get());
        }
        CaptureWriter layout = run.arguments
                .get(TO)
                .orElse(run.output.extension().equals("inp") ? CaptureWriter.INP : CaptureWriter.COUNTS);
        Warnings.Builder warnings = Warnings.builder();
        run.output.write(output ->
                warnings.addAll(layout.write(strata, run.arguments.get(Input.BY).orElse(""), output)));
        run.tell(strata.values().iterator().next().origin(), warnings.build());
    }
}
