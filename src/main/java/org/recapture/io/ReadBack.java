package org.recapture.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;

/** Passes text on, and keeps a copy to check that the readers can make the same data of it. */
final class ReadBack implements Appendable {
    /** Of a longer text only the start is kept, which shows its layout. */
    private static final int MOST_KEPT = 2_000_000;

    private final Appendable output;
    private final StringBuilder kept = new StringBuilder();
    private boolean whole = true;

    ReadBack(Appendable output) {
        this.output = output;
    }

    @Override
    public Appendable append(CharSequence text) throws IOException {
        output.append(text);
        whole &= kept.length() < MOST_KEPT;
        kept.append(whole ? text : "");
        return this;
    }

    @Override
    public Appendable append(CharSequence text, int start, int end) throws IOException {
        return append(text.subSequence(start, end));
    }

    @Override
    public Appendable append(char character) throws IOException {
        return append(String.valueOf(character));
    }

    /** Why the text does not give the strata; empty if it does. */
    Optional<Message> fault(Map<String, ? extends CaptureData> strata, String column, List<String> covariates) {
        ReadOptions options = ReadOptions.defaults()
                .withCovariates(covariates.toArray(String[]::new))
                .withMissingSeparate();
        InputStream text = new ByteArrayInputStream(
                kept.substring(0, kept.lastIndexOf("\n") + 1).getBytes(StandardCharsets.UTF_8));
        try {
            Collection<CaptureData> back = column.isEmpty()
                    ? List.of(CaptureFiles.read(text, "the new file", options))
                    : CaptureFiles.readStrata(text, "the new file", column, options)
                            .values();
            return !whole || contents(back).equals(contents(strata.values()))
                    ? Optional.empty()
                    : Optional.of(Message.of("its columns would be taken in another way. Try another layout."));
        } catch (InvalidInputException unreadable) {
            return Optional.of(unreadable.message());
        }
    }

    /** A file of counts only does not hold its number of occasions, and no file holds a stratum with no units. */
    private static Map<Object, Long> contents(Collection<? extends CaptureData> strata) {
        return strata.stream()
                .filter(data -> data.captured() > 0)
                .collect(Collectors.groupingBy(
                        data -> data instanceof Frequencies counts ? counts.unitsByCaptures() : data,
                        Collectors.counting()));
    }
}
