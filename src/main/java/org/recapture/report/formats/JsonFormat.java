package org.recapture.report.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.recapture.report.document.Block;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Value;

/** Writes a report as JSON, at full precision and with null for what is not estimable. */
final class JsonFormat {
    private final JsonGenerator json;
    private final Report report;

    private JsonFormat(JsonGenerator json, Report report) {
        this.json = json;
        this.report = report;
    }

    static void write(Report report, Writer output) throws IOException {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(output).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
            JsonFormat format = new JsonFormat(json, report);
            Node root = new Node();
            root.put("command", format.leaf(Value.of(report.command())));
            root.put("input", format.leaf(report.input().map(Value::of).orElse(Value.empty())));
            root.put("level", format.leaf(Value.of(report.level())));
            format.object(format.fill(root, report.document(), report.warnings()));
        }
        output.write("\n");
    }

    /** Writes one JSON value. */
    private interface Leaf {
        void write() throws IOException;
    }

    /** An object under construction, so that dotted keys from different blocks end up together. */
    private static final class Node {
        final Map<String, Node> members = new LinkedHashMap<>();

        @Nullable
        Leaf leaf;

        void put(String path, Leaf value) {
            Node node = this;
            for (String key : path.split("\\.", -1)) {
                node = node.members.computeIfAbsent(key, name -> new Node());
            }
            node.leaf = value;
        }
    }

    private Node fill(Node node, Document document, List<String> warnings) {
        node.put("status", leaf(document.statusName()));
        List<String> notes = new ArrayList<>();
        for (Block block : document.blocks) {
            if (block instanceof Block.Fact fact && !fact.field().key().isEmpty()) {
                node.put(fact.field().key(), leaf(fact.value()));
            } else if (block instanceof Block.Table table) {
                table(node, table);
            } else if (block instanceof Block.Note note) {
                notes.add(report.spell(note.text()));
            }
        }
        if (!document.strata.isEmpty()) {
            node.put(
                    "strata",
                    objects(
                            List.copyOf(document.strata.entrySet()),
                            entry -> stratum(entry.getKey(), entry.getValue())));
        }
        node.put("notes", leaf(Value.many(notes, Value::of)));
        node.put("warnings", leaf(Value.many(warnings, Value::of)));
        return node;
    }

    /** A stratum's {@code name} is its own, so the name that its document has for the model becomes {@code model}. */
    private Node stratum(String name, Document document) {
        Node result = fill(
                new Node(),
                document,
                document.warnings.stream().map(report::spell).toList());
        Node stratum = new Node();
        stratum.put("name", leaf(Value.of(name)));
        result.members.forEach((key, member) -> stratum.members.put(key.equals("name") ? "model" : key, member));
        return stratum;
    }

    private void table(Node node, Block.Table table) {
        if (!table.key().isEmpty()) {
            node.put(table.key(), objects(table.rows(), row -> row(table.columns(), row)));
            return;
        }
        for (int j = 0; j < table.columns().size(); j++) {
            int column = j;
            if (!table.columns().get(j).key().isEmpty()) {
                node.put(table.columns().get(j).key(), leaf(Value.many(table.rows(), row -> row.get(column))));
            }
        }
    }

    private Node row(List<Field> columns, List<Value> row) {
        Node node = new Node();
        for (int j = 0; j < columns.size(); j++) {
            String key = columns.get(j).key();
            if (key.equals(Field.INLINE)) {
                Map<String, Double> parts = row.get(j).parts(report.level());
                for (String part : Value.ESTIMATE_PARTS) {
                    node.put(part, () -> number(parts.getOrDefault(part, Double.NaN)));
                }
            } else if (!key.isEmpty()) {
                node.put(key, leaf(row.get(j)));
            }
        }
        return node;
    }

    private <T> Leaf objects(List<T> items, Function<T, Node> object) {
        return () -> {
            json.writeStartArray();
            for (T item : items) {
                object(object.apply(item));
            }
            json.writeEndArray();
        };
    }

    private void object(Node node) throws IOException {
        json.writeStartObject();
        for (Map.Entry<String, Node> member : node.members.entrySet()) {
            json.writeFieldName(member.getKey());
            Leaf leaf = member.getValue().leaf;
            if (leaf != null) {
                leaf.write();
            } else {
                object(member.getValue());
            }
        }
        json.writeEndObject();
    }

    private Leaf leaf(Value value) {
        return () -> value(value);
    }

    private void value(Value value) throws IOException {
        if (value instanceof Value.Decimal decimal) {
            number(decimal.value());
        } else if (value instanceof Value.Whole whole) {
            json.writeNumber(whole.value());
        } else if (value instanceof Value.Text text) {
            json.writeString(text.value());
        } else if (value instanceof Value.Worded worded) {
            json.writeString(report.spell(worded.value()));
        } else if (value instanceof Value.Flag flag) {
            json.writeBoolean(flag.value());
        } else if (value instanceof Value.Many many) {
            json.writeStartArray();
            for (Value item : many.items()) {
                value(item);
            }
            json.writeEndArray();
        } else if (value instanceof Value.Matrix matrix) {
            json.writeStartArray();
            for (double[] row : matrix.value().get2DData()) {
                value(Value.numbers(row));
            }
            json.writeEndArray();
        } else if (value instanceof Value.Nested nested) {
            objects(nested.table().rows(), row -> row(nested.table().columns(), row))
                    .write();
        } else if (value instanceof Value.Members members) {
            Node node = new Node();
            members.values().forEach((key, member) -> node.put(key, leaf(member)));
            object(node);
        } else if (value instanceof Value.Empty) {
            json.writeNull();
        } else {
            Node parts = new Node();
            value.parts(report.level()).forEach((name, number) -> parts.put(name, () -> number(number)));
            object(parts);
        }
    }

    private void number(double number) throws IOException {
        if (!Double.isFinite(number)) {
            json.writeNull();
        } else if (number == Math.rint(number) && Math.abs(number) < 1e15) {
            json.writeNumber((long) number);
        } else {
            json.writeNumber(number);
        }
    }
}
