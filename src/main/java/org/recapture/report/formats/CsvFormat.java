package org.recapture.report.formats;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recapture.io.rows.CsvCell;
import org.recapture.report.document.Block;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Value;

/** Writes a report as one tidy table, with a row for each value and the same columns for every command. */
final class CsvFormat {
    private final Report report;
    private final Writer output;

    CsvFormat(Report report, Writer output) {
        this.report = report;
        this.output = output;
    }

    void write() throws IOException {
        output.write("stratum,table,row,quantity,value,stderr,lower,upper,text\n");
        if (report.input().isPresent()) {
            value("", "", "", "input", Value.of(report.input().get()));
        }
        value("", "", "", "level", Value.of(report.level()));
        for (Map.Entry<String, Document> stratum : report.document().strata.entrySet()) {
            document(stratum.getKey(), stratum.getValue());
        }
        document("", report.document());
        value("", "", "", "warnings", Value.many(report.warnings(), Value::of));
    }

    private void document(String stratum, Document document) throws IOException {
        value(stratum, "", "", "status", document.statusName());
        for (Block block : document.blocks) {
            if (block instanceof Block.Fact fact) {
                value(stratum, "", "", fact.field().key(), fact.value());
            } else if (block instanceof Block.Table table) {
                table(stratum, table);
            }
        }
    }

    private void table(String stratum, Block.Table table) throws IOException {
        table(stratum, table, table.key(), "");
    }

    /** The rows of a table inside a row are named after both. */
    private void table(String stratum, Block.Table table, String title, String parent) throws IOException {
        for (int i = 0; i < table.rows().size(); i++) {
            List<Value> row = table.rows().get(i);
            boolean named = !table.key().isEmpty()
                    && !table.columns().get(0).key().isEmpty()
                    && row.get(0) instanceof Value.Text;
            String name = named ? ((Value.Text) row.get(0)).value() : Integer.toString(i + 1);
            for (int j = named ? 1 : 0; j < row.size(); j++) {
                String key = table.columns().get(j).key();
                value(stratum, title, parent + name, key.equals(Field.INLINE) ? "estimate" : key, row.get(j));
            }
        }
    }

    private void value(String stratum, String table, String row, String quantity, Value value) throws IOException {
        if (quantity.isEmpty() || value instanceof Value.Matrix) {
            return;
        }
        if (value instanceof Value.Nested nested) {
            table(stratum, nested.table(), table + "." + quantity, row + " / ");
        } else if (value instanceof Value.Members members) {
            for (Map.Entry<String, Value> member : members.values().entrySet()) {
                value(stratum, table, row, quantity + "." + member.getKey(), member.getValue());
            }
        } else if (value instanceof Value.Worded worded) {
            value(stratum, table, row, quantity, Value.of(report.spell(worded.value())));
        } else if (value instanceof Value.Many many) {
            for (int i = 0; i < many.items().size(); i++) {
                value(
                        stratum,
                        table,
                        row.isEmpty() ? Integer.toString(i + 1) : row,
                        row.isEmpty() ? quantity : quantity + "[" + (i + 1) + "]",
                        many.items().get(i));
            }
        } else if (value instanceof Value.Tested) {
            for (Map.Entry<String, Double> part : value.parts(report.level()).entrySet()) {
                value(
                        stratum,
                        table,
                        row,
                        quantity + "." + part.getKey(),
                        Value.of(part.getValue().doubleValue()));
            }
        } else {
            output.write(
                    Stream.of(stratum, table, row, quantity).map(CsvCell::of).collect(Collectors.joining(",")) + ","
                            + cells(value) + "\n");
        }
    }

    private String cells(Value value) {
        if (value instanceof Value.Estimated) {
            return value.parts(report.level()).values().stream()
                            .map(CsvFormat::number)
                            .collect(Collectors.joining(",")) + ",";
        }
        if (value instanceof Value.Limits limits) {
            return ",," + number(limits.value().lower()) + ","
                    + number(limits.value().upper()) + ",";
        }
        if (value instanceof Value.Decimal decimal) {
            return number(decimal.value()) + ",,,,";
        }
        if (value instanceof Value.Whole whole) {
            return whole.value() + ",,,,";
        }
        return ",,,,"
                + (value instanceof Value.Text text
                        ? CsvCell.of(text.value())
                        : value instanceof Value.Flag flag ? Boolean.toString(flag.value()) : "");
    }

    static String number(double number) {
        return !Double.isFinite(number)
                ? ""
                : number == Math.rint(number) && Math.abs(number) < 1e15
                        ? Long.toString((long) number)
                        : Double.toString(number);
    }
}
