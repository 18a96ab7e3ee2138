package org.recapture.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual. A console block's lines must appear, in order, in its command's output. A page's Java blocks run as
 * one program, which must print the lines of the page's text blocks.
 */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]+)(#[^)]*)?\\)");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"));
                Stream<Path> reports = Files.list(Path.of("validation"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md")),
                            Stream.concat(docs, reports)
                                    .filter(page -> page.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    private static List<String> blocks(String page, String language) {
        return BLOCK.matcher(page)
                .results()
                .filter(block -> block.group(1).equals(language))
                .map(block -> block.group(2))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsExamplesAndLinksHold(Path page) throws Exception {
        String text = Files.readString(page);
        for (String block : blocks(text, "console")) {
            Run run = Run.of(block.lines().findFirst().orElseThrow().substring("$ ./recapture ".length()));
            assertThat(run.exit()).as(run.err()).isZero();
            assertShows(run.out() + run.err(), block.substring(block.indexOf('\n') + 1));
        }
        if (!blocks(text, "java").isEmpty()) {
            assertShows(run(String.join("\n", blocks(text, "java"))), String.join("", blocks(text, "text")));
        }
        LINK.matcher(text.replaceAll("(?s)```.*?```", ""))
                .results()
                .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }

    private static void assertShows(String output, String shown) {
        List<String> lines = shown.lines().filter(line -> !line.equals("...")).toList();
        if (!lines.isEmpty()) {
            assertThat(output.lines().toList()).containsSubsequence(lines);
        }
    }

    private String run(String statements) throws Exception {
        String imports = Stream.of(
                        "",
                        ".stats",
                        ".glm",
                        ".data",
                        ".design",
                        ".closed",
                        ".open",
                        ".selection",
                        ".survival",
                        ".bayes",
                        ".classical",
                        ".richness",
                        ".simulation",
                        ".strata",
                        ".imputation",
                        ".io")
                .map(name -> "import org.recapture" + name + ".*;")
                .collect(Collectors.joining());
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                imports
                        + "import org.ejml.data.*; import java.nio.file.*; import java.util.*; public class Example { public static void run() throws Exception {\n"
                        + statements + "\n}}");
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                output,
                                output,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .as("%s", output)
                .isZero();
        PrintStream before = System.out;
        Locale locale = Locale.getDefault();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            System.setOut(new PrintStream(output, true, StandardCharsets.UTF_8));
            Locale.setDefault(Locale.ROOT);
            loader.loadClass("Example").getMethod("run").invoke(null);
        } finally {
            System.setOut(before);
            Locale.setDefault(locale);
        }
        return output.toString(StandardCharsets.UTF_8);
    }
}
