package org.recapture.io.bytes;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.data.Origin;

/** A file or stream being read, with its name for messages and the notes that will become the data's origin. */
public final class Source {
    private static final int LINE_BITS = 40;

    public final String name;
    public final @Nullable Path path;

    private final @Nullable InputStream stream;
    private final List<Message> facts = new ArrayList<>();
    private final Set<Message> warnings = new LinkedHashSet<>();
    private final List<Runnable> lastChecks = new ArrayList<>();
    private Supplier<String> format = () -> "";
    private List<String> parts = List.of();
    private String lineWord = "line";

    private Source(String name, @Nullable Path path, @Nullable InputStream stream) {
        this.name = Words.printable(name);
        this.path = path;
        this.stream = stream;
    }

    public static Source of(Path file) {
        return new Source(file.toString(), file, null);
    }

    public static Source of(InputStream stream, String name) {
        return new Source(name, null, stream);
    }

    /** Stands for several files that make one data set, to collect their notes. Its lines are those of {@link #lineOf}. */
    public static Source combining(List<String> files) {
        Source all = new Source(Words.list(files), null, null);
        all.parts = files;
        all.format(() -> "one file for each list");
        return all;
    }

    /** A line of one of the files of a combined source, as a single number. */
    public static long lineOf(int file, long line) {
        return (long) file << LINE_BITS | line;
    }

    /** Values that stand in no file, such as those of an option. Their lines are their places in the list. */
    public static Source listed(String name) {
        Source values = new Source(name, null, null);
        values.lineWord = "value";
        return values;
    }

    /** Work on the open input. */
    public interface Reading<T> {
        T from(BufferedInputStream input) throws IOException;
    }

    public <T> T read(Reading<T> reading) {
        if (path != null && Files.isDirectory(path)) {
            throw error("this is a folder. Name a file in it.");
        }
        try (InputStream owned = path == null ? null : Files.newInputStream(path)) {
            return reading.from(
                    new BufferedInputStream(owned != null ? owned : Objects.requireNonNull(stream), 1 << 16));
        } catch (NoSuchFileException missing) {
            throw error("there is no such file. Check its name and folder.");
        } catch (AccessDeniedException denied) {
            throw error("permission to read it is denied. Check the file's permissions.");
        } catch (IOException | UncheckedIOException failure) {
            throw new InvalidInputException(
                    name + ": the file cannot be read (" + Words.printable(String.valueOf(failure.getMessage()))
                            + "). Check that it is whole, or save it again.",
                    failure);
        }
    }

    public boolean hasExtension(String extension) {
        return name.toLowerCase(Locale.ROOT).endsWith("." + extension);
    }

    /** The file's name without its folder and extension. */
    public String stem() {
        return name.replaceFirst(".*[/\\\\]", "").replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    public String place(long line) {
        return (parts.isEmpty() ? name : fileOf(line)) + ", " + lineWord + " " + line % (1L << LINE_BITS);
    }

    /** A line, for the middle of a message that has named the source already. */
    public String lineName(long line) {
        return lineWord + " " + line % (1L << LINE_BITS) + (parts.isEmpty() ? "" : " of " + fileOf(line));
    }

    private String fileOf(long line) {
        return Words.printable(parts.get((int) (line >> LINE_BITS)));
    }

    public InvalidInputException error(String fault) {
        return error(Message.of(fault));
    }

    public InvalidInputException error(Message fault) {
        return new InvalidInputException(Message.of(name + ": ", fault));
    }

    public InvalidInputException error(long line, String fault) {
        return error(line, Message.of(fault));
    }

    public InvalidInputException error(long line, Message fault) {
        return new InvalidInputException(Message.of(place(line) + ": ", fault));
    }

    /** The encoding is known only at the end, so the format is described then. */
    public void format(Supplier<String> description) {
        format = description;
    }

    public void note(String fact) {
        note(Message.of(Words.printable(fact)));
    }

    public void note(Message fact) {
        if (!facts.contains(fact)) {
            facts.add(fact);
        }
    }

    public void warn(String warning) {
        warn(Message.of(warning));
    }

    public void warn(Message warning) {
        warnings.add(Message.of(name + ": ", warning));
    }

    /** Takes over the warnings of a file that is part of this source. */
    public void warnOf(Source part) {
        warnings.addAll(part.finish().messages());
    }

    /** Adds a check that has to wait until every cell has been read. */
    public void atEnd(Runnable check) {
        lastChecks.add(check);
    }

    /** Runs the checks that have waited, and gives all the warnings. */
    public Warnings finish() {
        lastChecks.forEach(Runnable::run);
        lastChecks.clear();
        return Warnings.of(List.copyOf(warnings));
    }

    /** The same source with no notes yet, to collect those of one part. */
    public Source apart() {
        Source part = new Source(name, null, null);
        part.lineWord = lineWord;
        return part;
    }

    public Origin origin(String layout) {
        Warnings all = finish();
        List<Message> details = new ArrayList<>(facts);
        details.add(0, Message.of(Words.printable(layout)));
        Message description =
                Message.of("Read " + name + " (" + format.get() + ") as ", Message.join("; ", details), ".");
        return Origin.of(description, all);
    }

    /** Throws if the source has a fault. */
    public void refuse(boolean faulty, String fault) {
        refuse(faulty, Message.of(fault));
    }

    /** Throws if the source has a fault. */
    public void refuse(boolean faulty, Message fault) {
        if (faulty) {
            throw error(fault);
        }
    }
}
