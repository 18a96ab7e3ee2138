package org.recapture.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Hands the commands to picocli, for help and shell completion. */
final class Usage {
    private Usage() {}

    static String overview() {
        StringBuilder text = new StringBuilder(
                "recapture estimates how many there are when not all can be counted.\n\nUsage: recapture COMMAND [FILE] [OPTIONS]\n");
        for (Catalogue.Group group : Catalogue.Group.values()) {
            text.append("\n").append(group.question).append("\n");
            Arrays.stream(Catalogue.values())
                    .filter(entry -> entry.group == group)
                    .forEach(entry -> text.append(String.format("  %-14s%s\n", entry.word(), entry.summary)));
        }
        return text
                + "\nrecapture COMMAND --help shows a command's options and an example.\nrecapture --version shows the version.\nsource <(recapture completion) turns on completion in bash and zsh.\n";
    }

    static String help(Catalogue entry) {
        Command command = entry.command();
        String example = entry.exampleInProject();
        StringBuilder text = new StringBuilder(entry.summary + ".\n\nUsage:   recapture "
                + (entry.word() + " " + command.words()).strip() + " [OPTIONS]\nExample: recapture " + example + "\n");
        Map<String, List<Option<?>>> sections = new LinkedHashMap<>();
        for (Option<?> option : command.options()) {
            String heading = Input.OPTIONS.contains(option)
                    ? "Reading (FILE can be - for standard input; several files are one list of ids each)"
                    : Output.OPTIONS.contains(option) ? "Writing" : "Options";
            sections.computeIfAbsent(heading, key -> new ArrayList<>()).add(option);
        }
        sections.forEach((heading, options) -> {
            CommandLine line = new CommandLine(Parser.spec(new Command("", options, command.action())))
                    .setSeparator(" ")
                    .setUsageHelpWidth(100)
                    .setUsageHelpLongOptionsMaxWidth(26)
                    .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
            line.getCommandSpec().usageMessage().sortOptions(false);
            text.append("\n")
                    .append(heading)
                    .append(":\n")
                    .append(line.getHelp()
                            .optionList()
                            .replaceAll("(?m)^ {4}", "")
                            .replace("\r", ""));
        });
        return text.toString();
    }

    static String completion() {
        CommandSpec root = CommandSpec.create().name("recapture").mixinStandardHelpOptions(true);
        for (Catalogue entry : Catalogue.values()) {
            root.addSubcommand(entry.word(), Parser.spec(entry.command()));
        }
        return AutoComplete.bash("recapture", new CommandLine(root));
    }
}
