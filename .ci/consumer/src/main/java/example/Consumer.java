package example;

import java.nio.file.Path;
import org.recapture.Recapture;
import org.recapture.Reports;
import org.recapture.closed.ClosedFit;
import org.recapture.io.CaptureFiles;
import org.recapture.selection.Criterion;
import org.recapture.selection.ModelTable;

/** Fits and reports with nothing but the library and what it brings. */
public final class Consumer {
    public static void main(String[] arguments) {
        ModelTable table = Recapture.closedp(CaptureFiles.read(Path.of(arguments[0])));
        ClosedFit best = table.best(Criterion.AIC);
        System.out.println(
                best.name() + " " + Math.round(best.abundance().orElseThrow().estimate()));
        System.out.println(table);
        System.out.println(best.design().matrix().getNumRows()
                + Reports.of(best).csv()
                + Reports.of(best).html());
        try {
            System.out.println(Reports.of(best).json());
        } catch (UnsupportedOperationException missing) {
            System.out.println(missing.getMessage());
        }
    }
}
