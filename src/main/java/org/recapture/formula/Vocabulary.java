package org.recapture.formula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.recapture.InvalidInputException;
import org.recapture.Words;

/**
 * The names that a formula may use. A name that matches a column exactly is that column. Otherwise the formula's own
 * words come first, then a column that matches in another letter case, and then c1, c2 and so on for the occasions.
 */
public final class Vocabulary {
    private static final Pattern NUMBERED = Pattern.compile("[cC][1-9]\\d{0,5}");

    private final List<Meaning> meanings;
    private final Function<String, InvalidInputException> unknown;

    private Vocabulary(List<Meaning> meanings, Function<String, InvalidInputException> unknown) {
        this.meanings = meanings;
        this.unknown = unknown;
    }

    /** An empty vocabulary, with the error for a name that it will lack. */
    public static Vocabulary refusing(Function<String, InvalidInputException> unknown) {
        return new Vocabulary(List.of(), unknown);
    }

    /** The occasions alone. */
    public static Vocabulary ofOccasions(List<String> names) {
        return refusing(name -> new InvalidInputException("There is no occasion " + Words.quote(name) + "."
                        + Words.didYouMean(name, names) + " Choose from " + Words.list(names) + "."))
                .with(Meaning.Kind.OCCASION, names);
    }

    /** This vocabulary with all the names of one kind. */
    public Vocabulary with(Meaning.Kind kind, List<String> names) {
        List<Meaning> more = new ArrayList<>(meanings);
        for (int place = 0; place < names.size(); place++) {
            more.add(new Meaning(kind, names.get(place), place));
        }
        return new Vocabulary(more, unknown);
    }

    public Meaning get(String name) {
        return find(name).orElseThrow(() -> unknown.apply(name));
    }

    public Optional<Meaning> find(String name) {
        return column(name, name::equals)
                .or(() -> word(name))
                .or(() -> column(name, name::equalsIgnoreCase))
                .or(() -> numberedOccasion(name));
    }

    private Optional<Meaning> word(String name) {
        return ofKind(Meaning.Kind.WORD).stream()
                .filter(word -> word.name().equals(name))
                .findFirst();
    }

    private Optional<Meaning> column(String name, Predicate<String> matches) {
        List<Meaning> found = new ArrayList<>();
        for (Meaning meaning : meanings) {
            if (meaning.kind() != Meaning.Kind.WORD && matches.test(meaning.name())) {
                found.add(meaning);
            }
        }
        found.sort(Comparator.comparing(Meaning::kind));
        if (found.size() > 1) {
            requireOneMeaning(name, found.get(0), found.get(1));
        }
        return found.stream().findFirst();
    }

    private static void requireOneMeaning(String name, Meaning first, Meaning second) {
        if (first.kind() == Meaning.Kind.OCCASION) {
            throw new InvalidInputException("Several occasions are named " + Words.quote(name) + ". Write c"
                    + (first.place() + 1) + " or c" + (second.place() + 1) + ".");
        }
        if (first.kind() == second.kind()) {
            throw new InvalidInputException(Words.quote(name) + " has two meanings: " + Words.quote(first.name())
                    + " and " + Words.quote(second.name()) + ". Write the one that you mean in its own letter case.");
        }
        if (second.kind() == Meaning.Kind.OCCASION_COVARIATE) {
            throw new InvalidInputException(
                    Words.quote(name)
                            + " has two meanings: it is both a column of the data and an occasion covariate. Give one of them another name.");
        }
    }

    private Optional<Meaning> numberedOccasion(String name) {
        if (!NUMBERED.matcher(name).matches()) {
            return Optional.empty();
        }
        return ofKind(Meaning.Kind.OCCASION).stream()
                .skip(Integer.parseInt(name.substring(1)) - 1L)
                .findFirst();
    }

    /** Whether a column has taken the place of one of the formula's own words. */
    boolean isHiddenWord(String name) {
        return word(name).isPresent() && get(name).kind() != Meaning.Kind.WORD;
    }

    List<Meaning> ofKind(Meaning.Kind kind) {
        return meanings.stream().filter(meaning -> meaning.kind() == kind).toList();
    }

    /** The names among a file's columns that a formula's names could stand for, so that a reader keeps those and no others. */
    public static List<String> columnsNamed(List<String> names, Set<String> words, List<String> columns) {
        List<String> found = new ArrayList<>();
        for (String name : names) {
            if (columns.contains(name)) {
                found.add(name);
            } else if (!words.contains(name)) {
                columns.stream().filter(name::equalsIgnoreCase).forEach(found::add);
            }
        }
        return found;
    }
}
