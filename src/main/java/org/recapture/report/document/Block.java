package org.recapture.report.document;

import java.util.List;
import org.recapture.Message;

/** A part of a document. */
public sealed interface Block {
    /** Whether people see it. The others are for programs. */
    boolean isShown();

    record Fact(Field field, Value value) implements Block {
        @Override
        public boolean isShown() {
            return !field.label().isEmpty();
        }
    }

    /** A sentence that says what the result means. */
    record Note(Message text) implements Block {
        @Override
        public boolean isShown() {
            return true;
        }
    }

    /**
     * Rows under columns.
     *
     * @param key the JSON array of its rows; if empty, each column with a key is an array of its own
     * @param title empty if the table is only for programs
     * @param steps how many of its first columns say when a row's values hold; 0 if its rows are not steps in time
     * @param mostShown the rows that people see unless they ask for all
     */
    record Table(String key, String title, List<Field> columns, List<List<Value>> rows, int steps, int mostShown)
            implements Block {
        @Override
        public boolean isShown() {
            return !title.isEmpty() && !rows.isEmpty();
        }

        public Table showingAtMost(int most) {
            return new Table(key, title, columns, rows, steps, most);
        }

        /** The same table without its keys, for people only. */
        public Table forPeople() {
            return new Table(
                    "",
                    title,
                    columns.stream()
                            .map(field -> new Field("", field.label(), field.decimals(), field.limits()))
                            .toList(),
                    rows,
                    steps,
                    mostShown);
        }
    }
}
