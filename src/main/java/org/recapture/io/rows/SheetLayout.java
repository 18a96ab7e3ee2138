package org.recapture.io.rows;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import org.recapture.io.bytes.Source;

/**
 * What the workbook library does not say of a sheet: which cells are merged down a column, and which formulas have no
 * saved value, as against one that is empty text.
 */
final class SheetLayout {
    /** By the first row, from 0. */
    private final Map<Integer, List<CellRangeAddress>> merges = new HashMap<>();

    /** By column, the rows from 0. */
    private final Map<Integer, BitSet> unsaved = new HashMap<>();

    /** By column, the value that a merged cell carries down, and its last row. */
    private final Map<Integer, Map.Entry<String, Integer>> carried = new HashMap<>();

    private SheetLayout() {}

    static SheetLayout of(Path file, String relationId) throws IOException, XMLStreamException {
        SheetLayout layout = new SheetLayout();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            String[] target = {""};
            scan(zip, "xl/_rels/workbook.xml.rels", xml -> {
                if (relationId.equals(xml.getAttributeValue(null, "Id"))) {
                    target[0] = xml.getAttributeValue(null, "Target");
                }
            });
            scan(zip, target[0].startsWith("/") ? target[0].substring(1) : "xl/" + target[0], layout.new Cursor());
        }
        return layout;
    }

    private interface Visitor {
        void start(XMLStreamReader element) throws XMLStreamException;
    }

    private static void scan(ZipFile zip, String part, Visitor visitor) throws IOException, XMLStreamException {
        ZipEntry entry = zip.getEntry(part);
        if (entry == null || entry.isDirectory()) {
            return;
        }
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream input = zip.getInputStream(entry)) {
            XMLStreamReader xml = factory.createXMLStreamReader(input);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    visitor.start(xml);
                }
            }
        }
    }

    private final class Cursor implements Visitor {
        private @Nullable String reference;
        private boolean isText;
        private boolean isFormula;

        @Override
        public void start(XMLStreamReader element) throws XMLStreamException {
            switch (element.getLocalName()) {
                case "c" -> {
                    reference = element.getAttributeValue(null, "r");
                    isText = "str".equals(element.getAttributeValue(null, "t"));
                    isFormula = false;
                }
                case "f" -> {
                    isFormula = true;
                    mark(true);
                }
                case "v" -> {
                    if (isFormula && (isText || !element.getElementText().isEmpty())) {
                        mark(false);
                    }
                }
                case "mergeCell" -> {
                    CellRangeAddress range = CellRangeAddress.valueOf(element.getAttributeValue(null, "ref"));
                    if (range.getLastRow() > range.getFirstRow() && range.getLastColumn() == range.getFirstColumn()) {
                        merges.computeIfAbsent(range.getFirstRow(), row -> new ArrayList<>())
                                .add(range);
                    }
                }
                default -> {}
            }
        }

        private void mark(boolean lacksValue) {
            if (reference != null) {
                CellAddress address = new CellAddress(reference);
                unsaved.computeIfAbsent(address.getColumn(), column -> new BitSet())
                        .set(address.getRow(), lacksValue);
            }
        }
    }

    boolean isUnsaved(CellAddress address) {
        return unsaved.getOrDefault(address.getColumn(), new BitSet(0)).get(address.getRow());
    }

    /** A row's cells, with the value of each merged cell that reaches it. Rows must come in order. */
    String[] filled(int row, String[] cells, Source source) {
        carried.values().removeIf(merged -> merged.getValue() < row);
        String[] filled = cells;
        for (Map.Entry<Integer, Map.Entry<String, Integer>> merged : carried.entrySet()) {
            // A row that is otherwise empty stays so, and is not a unit.
            if (Arrays.stream(cells).anyMatch(cell -> !cell.isEmpty())) {
                String[] shorter = filled;
                filled = IntStream.rangeClosed(0, Math.max(shorter.length - 1, merged.getKey()))
                        .mapToObj(column -> column == merged.getKey()
                                ? merged.getValue().getKey()
                                : column < shorter.length ? shorter[column] : "")
                        .toArray(String[]::new);
                source.warn(
                        "cells that are merged down a column are read as the same value on each of their rows. If that is wrong, unmerge them.");
            }
        }
        for (CellRangeAddress range : merges.getOrDefault(row, List.of())) {
            if (range.getFirstColumn() < cells.length && !cells[range.getFirstColumn()].isEmpty()) {
                carried.put(range.getFirstColumn(), Map.entry(cells[range.getFirstColumn()], range.getLastRow()));
            }
        }
        return filled;
    }
}
