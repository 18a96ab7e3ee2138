package org.recapture.report.document;

import java.util.List;
import org.recapture.Message;

/** A part of a document. */
public sealed interface Block {
    record Fact(Field field, Value value) implements Block {}

    /** A sentence that says what the result means. */
    record Note(Message text) implements Block {}

    /**
     * Rows under columns.
     *
     * @param key the JSON array of its rows; if empty, each column with a key is an array of its own
     * @param title empty if the table is only for programs
     */
    record Table(String key, String title, List<Field> columns, List<List<Value>> rows) implements Block {}
}
