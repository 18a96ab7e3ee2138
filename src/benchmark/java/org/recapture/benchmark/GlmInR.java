package org.recapture.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.recapture.closed.ClosedFit;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Status;

/** Has R fit the same models, and checks that it gets the same answers. */
final class GlmInR {
    private GlmInR() {}

    /**
     * One of our fits, with its columns as R expressions.
     *
     * @param intercept NaN if it is not finite
     */
    record Expected(String name, List<String> columns, double deviance, double intercept) {
        /** Chao's terms that we hold at 0 are left out, so R fits once where Rcapture refits. */
        static Expected of(ClosedFit fit) {
            return of(
                    fit,
                    fit.coefficients().stream()
                            .skip(1)
                            .filter(term -> term.state() != Coefficient.State.HELD)
                            .map(term -> column(fit.name(), term.name()))
                            .toList());
        }

        static Expected of(ClosedFit fit, List<String> columns) {
            return new Expected(
                    fit.name(),
                    columns,
                    fit.goodnessOfFit().deviance().orElseThrow(),
                    fit.status() == Status.OK
                            ? fit.coefficients().get(0).estimate().orElseThrow().estimate()
                            : Double.NaN);
        }

        private static String column(String model, String term) {
            return switch (term) {
                case "tau" ->
                    model.contains("Poisson") ? "2^k-1" : model.contains("Darroch") ? "k^2/2" : "log(3.5/(3.5+k))";
                case "h" -> "1-c1";
                case "b1" -> "first-1";
                case "b2" -> "k-1";
                default -> term.startsWith("eta") ? "pmax(k-" + term.substring(3) + "+1,0)" : term.replace(':', '*');
            };
        }
    }

    /** R's seconds for all the fits. */
    static double seconds(String data, List<Expected> fits) throws IOException, InterruptedException {
        Path models = Files.write(
                Path.of("target/benchmark/models.txt"),
                fits.stream().map(fit -> String.join(";", fit.columns)).toList());
        List<String> lines = Timer.output(List.of(
                "Rscript", "src/benchmark/glm.R", "fit", Workloads.file(data).toString(), models.toString()));
        for (int i = 0; i < fits.size(); i++) {
            Expected ours = fits.get(i);
            double[] theirs = Arrays.stream(lines.get(i + 1).split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (!(Math.abs(theirs[0] - ours.deviance) < 1e-6 * (1 + ours.deviance))
                    || Math.abs(theirs[1] - ours.intercept) > 1e-6) {
                throw new IllegalStateException("R gives " + lines.get(i + 1) + " for " + ours);
            }
        }
        return Double.parseDouble(lines.get(0));
    }
}
