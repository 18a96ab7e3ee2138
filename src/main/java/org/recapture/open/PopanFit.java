package org.recapture.open;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.design.ModelFit;
import org.recapture.likelihood.Confounding;
import org.recapture.likelihood.Maximum;
import org.recapture.stats.CountConstants;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/** A fitted superpopulation model. Its AIC counts only the parameters that the data can separate. */
public final class PopanFit implements ModelFit {
    private final PopanModel model;
    private final PopanLikelihood likelihood;
    private final Maximum fit;
    private final int parameters;
    private final Map<String, PopanEstimates> groups = new LinkedHashMap<>();

    PopanFit(PopanModel model, List<String> names, PopanLikelihood likelihood, Maximum fit) {
        this.model = model;
        this.likelihood = likelihood;
        this.fit = fit;
        Confounding confounding = PopanValues.confounding(likelihood, fit.point());
        // One parameter in each set of entry weights only fixes their scale.

        parameters = likelihood.size() - likelihood.entry.copies() - confounding.lostParameters();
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
                fit.value(),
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

    @Internal
    @Override
    public int columns() {
        return likelihood.size();
    }
}
