package org.recapture.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.data.OccasionCovariates;
import org.recapture.io.bytes.Source;
import org.recapture.io.layouts.Choices;
import org.recapture.io.layouts.CountTables;
import org.recapture.io.layouts.DesignFile;
import org.recapture.io.layouts.IdLists;
import org.recapture.io.layouts.Layouts;
import org.recapture.io.layouts.OccasionFile;
import org.recapture.io.rows.Table;
import org.recapture.richness.ReplicateSamples;

/**
 * Reads capture data from text tables, workbooks, MARK files, event logs and lists of ids. The layout, encoding and
 * separator are recognised, and {@link CaptureData#origin} says what was found and what was assumed. A file that cannot
 * be read, or could be read in two ways, throws an {@link InvalidInputException} that names the place and the remedy.
 */
public final class CaptureFiles {
    private CaptureFiles() {}

    /** Reads a file whose layout is plain from its contents. */
    public static CaptureData read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads a file, with options for what the reader cannot guess. */
    public static CaptureData read(Path file, ReadOptions options) {
        Require.nonNull(file, "file");
        Require.nonNull(options, "options");
        return whole(Layouts.read(Source.of(file), options.chosen(null)));
    }

    /** Reads a stream to its end, and leaves it open. The name is for messages. */
    public static CaptureData read(InputStream stream, String name, ReadOptions options) {
        Require.nonNull(stream, "stream");
        Require.nonNull(name, "name");
        Require.nonNull(options, "options");
        return whole(Layouts.read(Source.of(stream, name), options.chosen(null)));
    }

    /** The data of each value of a column, in the values' natural order. Several columns, as in {@code "year,sex"}, give
     * strata with names such as {@code 2021, f}. A column can be cut into bands, as in {@code "cut(age, 15, 30)"}.
     * A MARK file's column is {@code "group"}. */
    public static Map<String, CaptureData> readStrata(Path file, String column, ReadOptions options) {
        Require.nonNull(file, "file");
        Require.nonNull(column, "column");
        Require.nonNull(options, "options");
        return strata(options.chosen(column), choices -> Layouts.read(Source.of(file), choices));
    }

    /** Reads the strata of a stream to its end, and leaves it open. The name is for messages. */
    public static Map<String, CaptureData> readStrata(
            InputStream stream, String name, String column, ReadOptions options) {
        Require.nonNull(stream, "stream");
        Require.nonNull(name, "name");
        Require.nonNull(column, "column");
        Require.nonNull(options, "options");
        return strata(options.chosen(column), choices -> Layouts.read(Source.of(stream, name), choices));
    }

    /** Matches one file of ids for each list. The lists take their files' names. */
    public static Histories readLists(List<Path> files, ReadOptions options) {
        Require.noNulls(files, "files");
        Require.nonNull(options, "options");
        return whole(IdLists.read(files, options.chosen(null))).histories();
    }

    /** Matches one file of ids for each list, within each value of a column that all the files have. */
    public static Map<String, CaptureData> readListStrata(List<Path> files, String column, ReadOptions options) {
        Require.noNulls(files, "files");
        Require.nonNull(column, "column");
        Require.nonNull(options, "options");
        return strata(options.chosen(column), choices -> IdLists.read(files, choices));
    }

    /** A model from a table with a {@code history} column, or a {@code captures} column, and then one column for each term. */
    public static ClosedModel readDesign(Path file) {
        return readDesign(file, ReadOptions.defaults());
    }

    /**
     * The same, with the options' decimal mark and missing codes. The other options are for data, and are not used.
     *
     * @since 0.3.0
     */
    public static ClosedModel readDesign(Path file, ReadOptions options) {
        return readTable(file, options, DesignFile.KEYS, DesignFile::read);
    }

    /**
     * Occasion covariates from a table with the columns {@code occasion}, {@code group} if groups differ, and one for each covariate.
     *
     * @since 0.2.0
     */
    public static OccasionCovariates readOccasions(Path file) {
        return readOccasions(file, ReadOptions.defaults());
    }

    /**
     * The same, with the options' decimal mark and missing codes. What is doubtful in a column is a warning of each fit
     * that uses it.
     *
     * @since 0.3.0
     */
    public static OccasionCovariates readOccasions(Path file, ReadOptions options) {
        return readTable(file, options, List.of("occasion"), OccasionFile::read);
    }

    /** Replicate samples from a table with the columns {@code draws} and {@code distinct}. */
    public static ReplicateSamples readReplicates(Path file) {
        return readReplicates(file, ReadOptions.defaults());
    }

    /**
     * The same, with the options' decimal mark and missing codes.
     *
     * @since 0.3.0
     */
    public static ReplicateSamples readReplicates(Path file, ReadOptions options) {
        return readTable(file, options, List.of("draws"), CountTables::replicates);
    }

    /** The values of one occasion covariate that were typed in a list, read as a table's would be. */
    @Internal
    public static OccasionCovariates addTyped(
            OccasionCovariates found, String name, List<String> cells, ReadOptions options) {
        return OccasionFile.addTyped(found, name, cells, options.chosen(null).cellRules());
    }

    private static <T> T readTable(Path file, ReadOptions options, List<String> keys, Function<Table, T> reading) {
        Require.nonNull(file, "file");
        Require.nonNull(options, "options");
        return Layouts.withTable(Source.of(file), keys, options.chosen(null).cellRules(), reading);
    }

    private static Map<String, CaptureData> strata(
            Choices choices, Function<Choices, Map<String, CaptureData>> reading) {
        return choices.strataLevels.arrange(reading.apply(choices));
    }

    private static CaptureData whole(Map<String, CaptureData> strata) {
        return strata.values().iterator().next();
    }
}
