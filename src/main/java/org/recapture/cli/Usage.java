package org.recapture.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Hands the commands to picocli, for parsing, help and shell completion. */
final class Usage {
    private Usage() {}

    static Arguments parse(Catalogue entry, Command command, List<String> arguments) {
        // Starting picocli costs as much as a small analysis, so it gets only the options that are used, if any are.
        boolean onlyWords = !command.words().isEmpty();
        for (String argument : arguments) {
            onlyWords &= argument.equals("-") || !argument.startsWith("-");
        }
        if (onlyWords) {
            return new Arguments(Map.of(), arguments);
        }
        List<Option<?>> used = new ArrayList<>();
        for (Option<?> option : command.options()) {
            for (String argument : arguments) {
                if ((argument.equals(option.name()) || argument.startsWith(option.name() + "="))
                        && !used.contains(option)) {
                    used.add(option);
                }
            }
        }
        try {
            CommandLine.ParseResult parsed = new CommandLine(spec(new Command(command.words(), used, command.action())))
                    .setExpandAtFiles(false)
                    .parseArgs(arguments.toArray(new String[0]));
            List<String> words = new ArrayList<>();
            if (parsed.hasMatchedPositional(0)) {
                words.addAll(parsed.matchedPositional(0).originalStringValues());
            }
            Map<String, List<String>> values = new HashMap<>();
            for (OptionSpec option : parsed.matchedOptions()) {
                values.put(option.longestName(), option.originalStringValues());
            }
            return new Arguments(values, words);
        } catch (CommandLine.ParameterException wrong) {
            String hint = wrong instanceof CommandLine.UnmatchedArgumentException unknown
                            && !unknown.getUnmatched().isEmpty()
                    ? Words.didYouMean(
                            unknown.getUnmatched().get(0),
                            command.options().stream().map(Option::name).toList())
                    : "";
            throw new InvalidInputException(
                    wrong.getMessage() + "." + hint + " See recapture " + entry.word() + " --help.", wrong);
        }
    }

    private static CommandSpec spec(Command command) {
        CommandSpec spec = CommandSpec.create().interpolateVariables(false);
        for (Option<?> option : command.options()) {
            OptionSpec.Builder builder =
                    OptionSpec.builder(option.name()).description(option.help().replace("%", "%%"));
            if (!option.label().isEmpty()) {
                builder.paramLabel(option.label())
                        .arity("1")
                        .type(
                                option.repeatable()
                                        ? String[].class
                                        : option.label().equals("FILE")
                                                        || option.label().equals("DIR")
                                                ? File.class
                                                : String.class);
            }
            if (option.label().contains("|")) {
                builder.completionCandidates(List.of(option.label().split("\\|")));
            }
            spec.addOption(builder.build());
        }
        if (!command.words().isEmpty()) {
            spec.addPositional(PositionalParamSpec.builder()
                    .paramLabel(command.words())
                    .hideParamSyntax(true)
                    .arity("0..*")
                    .type(File[].class)
                    .hidden(true)
                    .build());
        }
        return spec;
    }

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
        String example = entry.example.replaceFirst("\\S+\\.csv", "reference-data/$0");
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
            CommandLine line = new CommandLine(spec(new Command("", options, command.action())))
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
            root.addSubcommand(entry.word(), spec(entry.command()));
        }
        return AutoComplete.bash("recapture", new CommandLine(root));
    }
}
