package org.recapture.io.bytes;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.recapture.Steps;

/**
 * Decodes a file as it is read. UTF-16 shows in the first bytes. Anything else is UTF-8, in which a byte that is not
 * valid is taken as Windows-1252, so no second pass is needed. Line ends become {@code \n}.
 */
public final class TextInput extends Reader {
    private static final int BLOCK = 1 << 15;
    private static final int PREVIEW = 1 << 17;

    private final InputStream input;
    private final Source source;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK).flip();
    private final CharBuffer characters = CharBuffer.allocate(PREVIEW + BLOCK).flip();
    private boolean ended;
    private boolean legacy;
    private boolean afterReturn;
    private long line = 1;
    private int column;

    public TextInput(BufferedInputStream input, Source source) throws IOException {
        this.input = input;
        this.source = source;
        input.mark(256);
        byte[] head = input.readNBytes(256);
        input.reset();
        decoder = charset(head).newDecoder();
        fill(PREVIEW);
    }

    private static Charset charset(byte[] head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        int mark = head.length < 2 ? 0 : (head[0] & 0xff) << 8 | (head[1] & 0xff);
        if (mark == 0xfffe || (mark != 0xfeff && zeros[1] > head.length / 4)) {
            return StandardCharsets.UTF_16LE;
        }
        return mark == 0xfeff || zeros[0] > head.length / 4 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    public String encoding() {
        return legacy ? "Windows-1252" : decoder.charset().equals(StandardCharsets.UTF_8) ? "UTF-8" : "UTF-16";
    }

    /** The first whole lines, which stay unread. */
    public String preview() {
        String start = characters.toString();
        return ended || start.indexOf('\n') < 0 ? start : start.substring(0, start.lastIndexOf('\n'));
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!characters.hasRemaining()) {
            fill(1);
        }
        int count = Math.min(length, characters.remaining());
        characters.get(target, offset, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public int read() throws IOException {
        if (!characters.hasRemaining()) {
            fill(1);
        }
        return characters.hasRemaining() ? characters.get() : -1;
    }

    private void fill(int wanted) throws IOException {
        Steps.check();
        characters.clear();
        while (characters.position() < wanted && !ended) {
            bytes.compact();
            int count = input.read(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < 0;
            bytes.position(bytes.position() + Math.max(0, count)).flip();
            int start = characters.position();
            while (decoder.decode(bytes, characters, ended).isError()) {
                if (!decoder.charset().equals(StandardCharsets.UTF_8)) {
                    throw source.error(
                            "the file starts as UTF-16 but is not valid text. Save it again as CSV in UTF-8.");
                }
                legacy = true;
                characters.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
            }
            tidy(start);
        }
        characters.flip();
    }

    private void tidy(int start) {
        char[] text = characters.array();
        int kept = start;
        for (int i = start; i < characters.position(); i++) {
            char character = text[i];
            boolean skipped = (character == '\n' && afterReturn) || character == '\uFEFF' || character == '\u001A';
            afterReturn = character == '\r';
            if (character == 0) {
                throw source.error(line, "this is not a text file or an .xlsx workbook. Save the data as CSV.");
            }
            if (!skipped) {
                text[kept++] = afterReturn ? '\n' : character;
                if (afterReturn || character == '\n') {
                    line++;
                    column = 0;
                } else if (++column > Limits.LINE_LENGTH) {
                    throw source.error(
                            line,
                            "the line is longer than the limit of " + Limits.LINE_LENGTH
                                    + " characters. Put each row on a line of its own.");
                }
            }
        }
        characters.position(kept);
    }

    /** The source closes the stream, if it opened it. */
    @Override
    public void close() {}
}
