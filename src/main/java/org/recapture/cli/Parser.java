package org.recapture.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Has picocli parse a command's arguments, and convert each with its option's own parser. */
final class Parser {
    private Parser() {}

    static Arguments parse(Catalogue entry, Command command, List<String> arguments) {
        Optional<Arguments> plain = ifPlain(command, arguments);
        if (plain.isPresent()) {
            return plain.get();
        }
        try {
            CommandLine.ParseResult parsed =
                    new CommandLine(spec(command)).setExpandAtFiles(false).parseArgs(arguments.toArray(new String[0]));
            Map<String, List<Object>> values = new HashMap<>();
            for (OptionSpec option : parsed.matchedOptions()) {
                Object value = option.getValue();
                values.put(option.longestName(), option.isMultiValue() ? List.copyOf((List<?>) value) : List.of(value));
            }
            return new Arguments(
                    values,
                    parsed.hasMatchedPositional(0)
                            ? List.copyOf(parsed.matchedPositional(0).originalStringValues())
                            : List.of());
        } catch (CommandLine.ParameterException wrong) {
            if (wrong.getCause() instanceof InvalidInputException explained) {
                throw explained;
            }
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

    /**
     * The arguments, if each is a word or a known option with its value. Starting picocli costs as much as a small
     * analysis, so it is left for the other forms, such as {@code --by=sex}, and for saying what is wrong.
     */
    static Optional<Arguments> ifPlain(Command command, List<String> arguments) {
        Map<String, Option<?>> options = new HashMap<>();
        for (Option<?> option : command.options()) {
            options.put(option.name(), option);
        }
        Map<String, List<Object>> values = new HashMap<>();
        List<String> words = new ArrayList<>();
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String argument = rest.next();
            Option<?> option = options.get(argument);
            if (option == null) {
                if (command.words().isEmpty() || (argument.startsWith("-") && !argument.equals("-"))) {
                    return Optional.empty();
                }
                words.add(argument);
            } else {
                String value = option.label().isEmpty() ? "" : rest.hasNext() ? rest.next() : "--";
                if (value.startsWith("--") || (values.containsKey(argument) && !option.repeatable())) {
                    return Optional.empty();
                }
                values.putIfAbsent(argument, new ArrayList<>());
                Objects.requireNonNull(values.get(argument)).add(option.parser().apply(value));
            }
        }
        return Optional.of(new Arguments(values, words));
    }

    static CommandSpec spec(Command command) {
        CommandSpec spec = CommandSpec.create().interpolateVariables(false);
        for (Option<?> option : command.options()) {
            OptionSpec.Builder builder =
                    OptionSpec.builder(option.name()).description(option.help().replace("%", "%%"));
            if (!option.label().isEmpty()) {
                // Shell completion offers file names for the type File.
                Class<?> type =
                        option.label().equals("FILE") || option.label().equals("DIR") ? File.class : Object.class;
                builder.paramLabel(option.label())
                        .arity("1")
                        .type(option.repeatable() ? List.class : type)
                        .auxiliaryTypes(type)
                        .converters(option.parser()::apply);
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
}
