package org.recapture.io.rows;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.recapture.InvalidInputException;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;

/** Keeps a workbook, which is a zip file, within the limits. */
final class WorkbookSize {
    private WorkbookSize() {}

    /** A zip file can lie about its sizes, so each part is unpacked once, into nothing. */
    static void check(Source source, Path file) throws IOException {
        try (ZipFile zip = WorkbookRows.guarded(source, () -> new ZipFile(file.toFile()))) {
            long left = Limits.WORKBOOK_BYTES;
            for (ZipEntry entry : WorkbookRows.guarded(source, () -> Collections.list(zip.entries()))) {
                boolean held = entry.getName().matches("(?i).*(sharedStrings|styles|workbook)\\.xml");
                long most = held ? Math.min(left, Limits.WORKBOOK_HELD_BYTES) : left;
                if (entry.getSize() > most) {
                    throw tooLarge(source);
                }
                try (InputStream part = zip.getInputStream(entry)) {
                    left -= copyWithin(source, part, OutputStream.nullOutputStream(), most);
                }
            }
        }
    }

    static long copyWithin(Source source, InputStream input, OutputStream output, long most) throws IOException {
        byte[] block = new byte[1 << 16];
        long total = 0;
        for (int count = input.read(block); count >= 0; count = input.read(block)) {
            total += count;
            if (total > most) {
                throw tooLarge(source);
            }
            output.write(block, 0, count);
        }
        return total;
    }

    private static InvalidInputException tooLarge(Source source) {
        return source.error("the workbook unpacks to more than the limit of " + (Limits.WORKBOOK_BYTES >> 20)
                + " MB, or its texts to more than " + (Limits.WORKBOOK_HELD_BYTES >> 20)
                + " MB. Save the sheet as CSV, which has no such limit.");
    }
}
