package org.recapture.open;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.design.ModelFit;
import org.recapture.glm.DirectFit;
import org.recapture.stats.CountConstants;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/** A fitted superpopulation model. Its AIC counts only the parameters that the data can separate. */
public final class PopanFit implements ModelFit {
    private final PopanModel model;
    private final PopanLikelihood likelihood;
    private final DirectFit fit;
    private final int parameters;
    private final Map<String, PopanEstimates> groups = new LinkedHashMap<>();

    PopanFit(PopanModel model, List<String> names, PopanLikelihood likelihood) {
        this.model = model;
        this.likelihood = likelihood;
        fit = DoubleStream.of(0.2, 0.6, 0.95)
                .mapToObj(capture -> new DirectFit(
                        likelihood::logLikelihood,
                        likelihood.start(capture),
                        new double[likelihood.size()],
                        likelihood.most()))
                .max(Comparator.comparingDouble(one -> one.converged() ? one.maximum() : Double.NEGATIVE_INFINITY))
                .orElseThrow();
        Confounding confounding = new Confounding(likelihood, fit.parameters());
        parameters = likelihood.size() - likelihood.scaleParameters() - confounding.lostParameters();
        for (int group = 0; group < names.size(); group++) {
            groups.put(names.get(group), new PopanEstimates(likelihood, group, fit, confounding));
        }
    }

    public PopanModel model() {
        return model;
    }

    @Override
    public String name() {
        return model.name();
    }

    /** Each group's estimates, by its name. */
    public Map<String, PopanEstimates> groups() {
        return Collections.unmodifiableMap(groups);
    }

    /** The estimates of a fit without groups. */
    public PopanEstimates estimates() {
        if (groups.size() > 1) {
            throw new InvalidInputException(
                    "This fit has the groups " + Words.list(groups.keySet()) + ". Choose one from groups().");
        }
        return groups.values().iterator().next();
    }

    @Override
    public Status status() {
        if (groups.values().stream().allMatch(PopanEstimates::hasNoRecaptures)) {
            return Status.UNESTIMABLE;
        }
        if (!fit.converged()) {
            return Status.FAILED;
        }
        if (groups.values().stream().noneMatch(PopanEstimates::hasAbundance)) {
            return Status.UNESTIMABLE;
        }
        return groups.values().stream().allMatch(group -> group.hasAbundance() && !group.isOnBoundary())
                ? Status.OK
                : Status.BOUNDARY;
    }

    /** The log-likelihood, parameters and criteria. The likelihood is not Poisson, so there is no deviance. */
    @Override
    public GoodnessOfFit goodnessOfFit() {
        BigInteger cells = BigInteger.TWO
                .pow(likelihood.occasions)
                .subtract(BigInteger.ONE)
                .multiply(BigInteger.valueOf(groups.size()));
        return new GoodnessOfFit(
                fit.maximum(),
                new CountConstants(0, Double.NaN),
                parameters,
                cells,
                likelihood.groups.stream().mapToDouble(PopanGroup::seen).sum());
    }

    @Override
    public List<String> warnings() {
        if (status() == Status.FAILED) {
            return List.of("The fit did not converge, so it has no estimates.");
        }
        List<String> warnings = new ArrayList<>();
        groups.forEach((name, group) -> group.warnings()
                .forEach(warning -> warnings.add(groups.size() == 1 ? warning : "Group " + name + ": " + warning)));
        return List.copyOf(warnings);
    }

    @Internal
    @Override
    public boolean contains(ModelFit other) {
        return other instanceof PopanFit smaller
                && model.survival().contains(smaller.model.survival())
                && model.capture().contains(smaller.model.capture())
                && model.entry().contains(smaller.model.entry());
    }

    @Internal
    @Override
    public boolean hasBounds() {
        return status() == Status.BOUNDARY;
    }

    @Internal
    @Override
    public Object fittedCells() {
        return likelihood.groups.stream().map(PopanGroup::counts).toList();
    }
}
