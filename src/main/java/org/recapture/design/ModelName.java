package org.recapture.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.recapture.Internal;

/**
 * A model's name, with the options that tell it from its variants.
 *
 * @param variants such as "unconstrained"
 */
@Internal
public record ModelName(String stem, List<String> variants) {
    public static ModelName of(String stem, String... variantsOrEmpty) {
        return new ModelName(
                stem,
                Arrays.stream(variantsOrEmpty)
                        .filter(variant -> !variant.isEmpty())
                        .toList());
    }

    /** Each fit's name in a table of these fits. The options are mentioned only if two fits would otherwise look alike. */
    public static Function<ModelFit, String> labels(List<? extends ModelFit> fits) {
        boolean distinct = fits.stream().map(ModelFit::stem).distinct().count()
                == fits.stream().map(ModelFit::name).distinct().count();
        return distinct ? ModelFit::stem : ModelFit::name;
    }

    @Override
    public String toString() {
        return stem + (variants.isEmpty() ? "" : " (" + String.join(", ", variants) + ")");
    }
}
