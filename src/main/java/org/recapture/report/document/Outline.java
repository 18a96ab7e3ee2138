package org.recapture.report.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.recapture.Words;

/**
 * A document as people read it, in the order of the {@link Section}s. The groups of one analysis share its tables. Strata
 * that were analysed apart follow the table of them all.
 */
public final class Outline {
    private static final List<Section> FIRST =
            List.of(Section.DATA, Section.CONCLUSION, Section.CHECKS, Section.RANKING);

    private final Display display;
    private final boolean full;

    /** One thing to show. */
    public sealed interface Item {}

    public record Line(String label, String value) implements Item {}

    public record Paragraph(String text) implements Item {}

    public record Grid(ShownTable table) implements Item {}

    /**
     * What is shown of a document, or of one of its strata.
     *
     * @param heading empty for the whole
     * @param detail what is shown only on request
     */
    public record Part(String heading, Document document, List<Item> items, List<Item> detail) {}

    /** In full, tables keep all their rows. */
    public Outline(Display display, boolean full) {
        this.display = display;
        this.full = full;
    }

    public List<Part> parts(Document document) {
        List<Part> parts = new ArrayList<>(List.of(part("", document)));
        if (!document.isJoint) {
            document.strata.forEach((name, stratum) -> parts.add(part(Words.printable(name), stratum)));
        }
        return parts;
    }

    private Part part(String heading, Document document) {
        List<Item> items = new ArrayList<>();
        for (Section section : FIRST) {
            items.addAll(items(document.shown(section)));
        }
        items.addAll(withGroups(document, Section.VALUES));
        return new Part(heading, document, items, withGroups(document, Section.DETAIL));
    }

    private List<Item> withGroups(Document document, Section section) {
        List<Item> items = document.isJoint ? shared(document.strata, section) : new ArrayList<>();
        items.addAll(items(document.shown(section)));
        return items;
    }

    public List<Item> items(List<Block> blocks) {
        List<Item> items = new ArrayList<>();
        for (Block block : blocks) {
            if (block instanceof Block.Fact fact) {
                items.add(new Line(
                        fact.field().label(),
                        display.inline(fact.value(), fact.field().decimals())));
            } else if (block instanceof Block.Table table && table.isShown()) {
                items.add(new Grid(ShownTable.of(table, display, full)));
            } else if (block instanceof Block.Note note) {
                items.add(new Paragraph(Words.printable(display.spelling().apply(note.text()))));
            }
        }
        return items;
    }

    /** One table for each table or fact that the groups have. Their notes are left to the whole's. */
    private List<Item> shared(Map<String, Document> groups, Section section) {
        Map<String, Map<String, Block.Table>> byTitle = new LinkedHashMap<>();
        groups.forEach((name, group) -> {
            for (Block block : group.shown(section)) {
                asTable(block).ifPresent(table -> byTitle.computeIfAbsent(table.title(), title -> new LinkedHashMap<>())
                        .put(name, table));
            }
        });
        List<Item> items = new ArrayList<>();
        byTitle.values().forEach(tables -> items.add(new Grid(ShownTable.of(tables, display, full))));
        return items;
    }

    private static Optional<Block.Table> asTable(Block block) {
        if (block instanceof Block.Fact fact) {
            Field field = Field.of(
                    "",
                    fact.value() instanceof Value.Estimated ? "estimate" : "value",
                    fact.field().decimals());
            return Optional.of(Columns.of(List.of(fact))
                    .add(field, Block.Fact::value)
                    .series(fact.field().label()));
        }
        return block instanceof Block.Table table ? Optional.of(table) : Optional.empty();
    }

    /** The titles of what is shown only on request, each once. */
    public static List<String> titles(List<Part> parts) {
        Set<String> titles = new LinkedHashSet<>();
        for (Part part : parts) {
            for (Item item : part.detail) {
                if (item instanceof Grid grid) {
                    titles.add(grid.table.title());
                } else if (item instanceof Line line) {
                    titles.add(line.label);
                }
            }
        }
        return List.copyOf(titles);
    }
}
