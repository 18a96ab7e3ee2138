package org.recapture.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One acceptance case. validation/README.md describes the format. */
record Case(Path file, JsonNode spec) {
    static List<Case> in(Path file) throws IOException {
        return new ObjectMapper()
                .readTree(file.toFile())
                .valueStream()
                .map(spec -> new Case(file, spec))
                .toList();
    }

    /** The folder of the cases whose data cannot be redistributed, if a property names it. */
    static Optional<Path> externalFolder() {
        return Optional.ofNullable(System.getProperty("recapture.external")).map(Path::of);
    }

    String name() {
        return spec.get("name").asText();
    }

    Run run() {
        List<String> arguments = new ArrayList<>();
        spec.get("args")
                .forEach(word -> arguments.add(
                        word.asText().startsWith("@")
                                ? file.resolveSibling(word.asText().substring(1))
                                        .toString()
                                : word.asText()));
        arguments.addAll(List.of("--format", "json"));
        return Run.of(arguments, "");
    }

    /** An expected value, with what the output has in its place. */
    record Leaf(String path, JsonNode wanted, JsonNode found) {}

    List<Leaf> leaves(JsonNode output) {
        List<Leaf> leaves = new ArrayList<>();
        collect("", spec.get("expect"), output, leaves);
        return leaves;
    }

    private static void collect(String path, JsonNode wanted, JsonNode found, List<Leaf> leaves) {
        if (wanted.isObject() && found.isObject()) {
            wanted.properties()
                    .forEach(member -> collect(
                            path + (path.isEmpty() ? "" : ".") + member.getKey(),
                            member.getValue(),
                            found.path(member.getKey()),
                            leaves));
        } else if (wanted.isArray()
                && found.isArray()
                && !wanted.isEmpty()
                && wanted.valueStream().allMatch(item -> item.has("name"))) {
            wanted.forEach(item -> collect(
                    path + "[" + item.get("name").asText() + "]",
                    item,
                    found.valueStream()
                            .filter(row -> item.get("name").equals(row.get("name")))
                            .findFirst()
                            .orElse(found.path(-1)),
                    leaves));
        } else if (wanted.isArray() && found.isArray() && wanted.size() == found.size()) {
            for (int i = 0; i < wanted.size(); i++) {
                collect(path + "[" + (i + 1) + "]", wanted.get(i), found.get(i), leaves);
            }
        } else {
            leaves.add(new Leaf(path, wanted, found));
        }
    }

    static int decimals(String printed) {
        return printed.contains(".") ? printed.length() - printed.indexOf('.') - 1 : 0;
    }

    boolean matches(Leaf leaf) {
        double found = leaf.found.isNumber() ? leaf.found.asDouble() : Double.NaN;
        if (leaf.wanted.asText().matches("~-?\\d.*")) {
            return Math.abs(found - Double.parseDouble(leaf.wanted.asText().substring(1)))
                    <= 0.5001 * Math.pow(10, -decimals(leaf.wanted.asText()));
        }
        if (!leaf.wanted.isNumber()) {
            return leaf.wanted.equals(leaf.found);
        }
        double wanted = leaf.wanted.asDouble();
        return Math.abs(found - wanted)
                <= Math.max(
                        spec.path("rtol").asDouble(1e-6) * Math.max(Math.abs(found), Math.abs(wanted)),
                        spec.path("atol").asDouble(1e-5));
    }
}
