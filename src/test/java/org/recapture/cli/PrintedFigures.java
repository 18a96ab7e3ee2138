package org.recapture.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.recapture.Words;

/** Sets the figures that a paper prints beside the ones that the command line gives. */
final class PrintedFigures {
    private PrintedFigures() {}

    /** A table for each case, with a line for each row or quantity. */
    static String of(List<Case> cases, Predicate<Case.Leaf> isPrinted) {
        StringBuilder text = new StringBuilder();
        for (Case one : cases) {
            Map<String, List<Case.Leaf>> lines = new LinkedHashMap<>();
            for (Case.Leaf leaf : one.leaves(one.run().json())) {
                if (!leaf.wanted().isNull()
                        && !leaf.path().endsWith("name")
                        && !leaf.path().endsWith("status")
                        && isPrinted.test(leaf)) {
                    lines.computeIfAbsent(line(leaf.path()), key -> new ArrayList<>())
                            .add(leaf);
                }
            }
            text.append("### ")
                    .append(one.name().replace(", printed figures", "").replace(", printed figure", ""))
                    .append("\n\n");
            if (!one.spec().get("source").asText().startsWith("Pozo")) {
                text.append(one.spec().get("source").asText()).append(".\n\n");
            }
            text.append("| Figure | Printed | Ours |\n|---|---|---|\n");
            lines.forEach((line, leaves) -> text.append(row(
                    label(line, leaves),
                    join(leaves, PrintedFigures::printed),
                    join(leaves, leaf -> Words.fixed(leaf.found().asDouble(), Case.decimals(printed(leaf)))))));
            text.append('\n');
        }
        return text.toString();
    }

    static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    /** A named row is one line, and so is a whole series. */
    private static String line(String path) {
        return path.matches(".*\\[\\D.*")
                ? path.substring(0, path.indexOf(']') + 1)
                : path.replaceAll("\\[\\d+]", "").replaceFirst("\\.estimate$", "");
    }

    private static String label(String line, List<Case.Leaf> leaves) {
        if (line.endsWith("]")) {
            return line.replaceAll("models\\[|estimates\\[|]", "").replace("[", " ") + ": "
                    + join(leaves, leaf -> leaf.path().substring(leaf.path().lastIndexOf('.') + 1));
        }
        String numbers = join(leaves, leaf -> leaf.path().replaceAll("\\D", ""));
        return numbers.isEmpty() ? line : line + " (" + numbers + ")";
    }

    private static String printed(Case.Leaf leaf) {
        return leaf.wanted().isNumber()
                ? Words.number(leaf.wanted().asDouble())
                : leaf.wanted().asText().substring(1);
    }

    private static String join(List<Case.Leaf> leaves, Function<Case.Leaf, String> part) {
        return leaves.stream().map(part).collect(Collectors.joining(", "));
    }
}
