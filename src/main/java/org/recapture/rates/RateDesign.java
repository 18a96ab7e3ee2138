package org.recapture.rates;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.Lazy;
import org.recapture.columns.Centring;
import org.recapture.data.Covariate;
import org.recapture.formula.Meaning;
import org.recapture.formula.Terms;
import org.recapture.stats.Vectors;

/** The design of one rate on a frame. Its columns are worked out only if a likelihood or a test of nesting asks for them. */
public final class RateDesign {
    public final Rate rate;

    private final RateFrame frame;
    private final Terms terms;
    private final boolean isWord;
    private final RateRows rows;
    private final Supplier<RateBasis> basis;

    /** A row of the frame's units in one cell. */
    public record Place(int unit, Cell cell) {}

    RateDesign(RateFrame frame, Rate rate, Terms terms, boolean isWord) {
        this.frame = frame;
        this.rate = rate;
        this.terms = terms;
        this.isWord = isWord;
        rows = new RateRows(frame, rate);
        basis = new Lazy<>(() -> new RateBasis(rate, RateTerms.bind(frame, rate, terms), rows, tellsNew()));
    }

    /** Its independent columns, and the parameters that a likelihood gives it. */
    public RateBasis basis() {
        return basis.get();
    }

    /** Whether it is one of constant, time, group and group*time, written as that word. */
    public boolean isWord() {
        return isWord;
    }

    /** Whether it names time. */
    public boolean byTime() {
        return readsWord(RateFormula.TIME);
    }

    /** Whether it names the groups as {@code group}. */
    public boolean byGroup() {
        return readsWord(RateFormula.GROUP);
    }

    /** Whether new units have a value of their own. */
    public boolean tellsNew() {
        return readsWord(RateFormula.NEW);
    }

    private boolean readsWord(String word) {
        return terms.variables().stream().anyMatch(variable -> variable.readsWord(word));
    }

    /** The values, in the cells of one group's old units, of each numeric covariate of the occasions that it reads. */
    public Map<String, double[]> occasionCovariates(int group) {
        RateNames names = new RateNames(frame, rate);
        Map<String, double[]> found = new LinkedHashMap<>();
        for (Meaning meaning : terms.variables().stream()
                .flatMap(variable -> variable.meanings().stream())
                .toList()) {
            Covariate values = meaning.kind() == Meaning.Kind.OCCASION_COVARIATE ? names.values(meaning) : null;
            if (values != null && values.isNumeric()) {
                found.put(
                        values.name(),
                        Vectors.of(rate.count(), i -> values.value(names.number(new Cell(group, i, false)))));
            }
        }
        return found;
    }

    /** The warning for terms that add no column. A word has none such, unless there is only one group. */
    List<String> warnings() {
        return isWord && (frame.groups.size() > 1 || !byGroup()) ? List.of() : basis().warnings(rate.name());
    }

    /** Whether this design's columns span another's, which may be on another frame of the same units. */
    public boolean contains(RateDesign other) {
        if (frame.equals(other.frame) && terms.includes(other.terms)) {
            return true;
        }
        List<RateColumn> both = Stream.concat(basis().columns().stream(), other.basis().columns().stream())
                .toList();
        double[][] spanning = rows.rows(both, rows.spanningPlaces(both, tellsNew() || other.tellsNew()));
        return Centring.of(spanning, new boolean[both.size()]).independentColumns().length <= basis().size();
    }

    static boolean eachContains(List<RateDesign> larger, List<RateDesign> smaller) {
        return IntStream.range(0, larger.size()).allMatch(i -> larger.get(i).contains(smaller.get(i)));
    }

    /** The design without each of its variables in turn. */
    List<RateDesign> withoutEachVariable() {
        if (!terms.intercept()) {
            return List.of();
        }
        return terms.variables().stream()
                .map(terms::without)
                .map(rest -> frame.design(rate, rest, isWord || rest.products().isEmpty()))
                .toList();
    }

    /** The words whose models it contains, but for those inside another of them. */
    List<RateDesign> largestWordsInside() {
        List<RateDesign> inside = words().stream().filter(this::contains).toList();
        return inside.stream()
                .filter(word ->
                        inside.stream().noneMatch(other -> !other.equals(word) && other.terms.includes(word.terms)))
                .toList();
    }

    /** The smallest word whose model contains it, if one does. */
    public Optional<RateDesign> smallestWordAround() {
        return isWord
                ? Optional.of(this)
                : words().stream().filter(word -> word.contains(this)).findFirst();
    }

    private List<RateDesign> words() {
        return RateFormula.words(frame.groups.size()).stream()
                .map(word -> frame.resolve(rate, word).design())
                .toList();
    }
}
