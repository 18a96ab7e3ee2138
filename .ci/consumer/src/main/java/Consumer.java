import java.nio.file.Path;
import org.recapture.Recapture;
import org.recapture.closed.ClosedFit;
import org.recapture.io.CaptureFiles;
import org.recapture.selection.Criterion;

/** Fits a model with nothing but the library and what it brings. */
public final class Consumer {
    public static void main(String[] arguments) {
        ClosedFit best =
                Recapture.closedp(CaptureFiles.read(Path.of(arguments[0]))).best(Criterion.AIC);
        System.out.println(
                best.name() + " " + Math.round(best.abundance().orElseThrow().estimate()));
    }
}
