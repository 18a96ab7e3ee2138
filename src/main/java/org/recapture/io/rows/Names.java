package org.recapture.io.rows;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.recapture.Words;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.Dates;

/** What a column's name says about its role. */
public final class Names {
    public static final Set<String> COUNT = Set.of(
            "freq",
            "freqs",
            "frequency",
            "frequencies",
            "count",
            "counts",
            "n",
            "frec",
            "frecuencia",
            "cantidad",
            "effectif");
    public static final Set<String> HISTORY = Set.of(
            "ch", "history", "histories", "hist", "capture_history", "encounter_history", "historia", "historial");
    public static final Set<String> CAPTURES =
            Set.of("captures", "nbcap", "ncap", "n_captures", "capturas", "times_caught", "k");
    public static final Set<String> LOST = Set.of("lost", "loss", "lost_on_capture");

    private static final Set<String> ID = Set.of(
            "id",
            "ids",
            "tag",
            "ring",
            "band",
            "name",
            "nombre",
            "code",
            "codigo",
            "animal",
            "individual",
            "individuo",
            "unit",
            "patient",
            "subject",
            "person",
            "case",
            "row",
            "index",
            "species",
            "especie");

    private static final Set<String> SEASON = Set.of(
            "year",
            "yr",
            "season",
            "session",
            "wave",
            "round",
            "period",
            "month",
            "survey",
            "study",
            "ano",
            "anio",
            "temporada");
    private static final Set<String> TIME = Set.of(
            "t",
            "time",
            "day",
            "night",
            "week",
            "visit",
            "occasion",
            "sample",
            "pass",
            "list",
            "source",
            "fecha",
            "timestamp");
    private static final Set<String> COVARIATE = Set.of(
            "sex",
            "sexo",
            "gender",
            "genero",
            "male",
            "female",
            "macho",
            "hembra",
            "adult",
            "adulto",
            "juvenile",
            "young",
            "age",
            "edad",
            "weight",
            "peso",
            "mass",
            "length",
            "size",
            "height",
            "site",
            "sitio",
            "region",
            "area",
            "zone",
            "habitat",
            "plot",
            "group",
            "grupo",
            "stratum",
            "cohort",
            "year",
            "treatment",
            "treated",
            "breeding",
            "pregnant",
            "dead",
            "died",
            "alive",
            "status",
            "note",
            "notes",
            "notas",
            "comment",
            "comments",
            "remarks",
            "observaciones");

    private Names() {}

    /** Lower case without accents, with one underscore for each run of other signs. */
    public static String key(String name) {
        String text = Words.decomposed(name).toLowerCase(Locale.ROOT);
        StringBuilder key = new StringBuilder();
        boolean gap = false;
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if (Character.isLetterOrDigit(character)) {
                key.append(gap && key.length() > 0 ? "_" : "").append(character);
                gap = false;
            } else {
                gap |= Character.getType(character) != Character.NON_SPACING_MARK;
            }
        }
        return key.toString();
    }

    public static boolean isId(String key) {
        return ID.contains(key) || key.endsWith("_id") || key.startsWith("id_");
    }

    /** Names of a time that holds a whole study. */
    public static boolean isSeason(String key) {
        return SEASON.contains(key)
                || (key.indexOf('_') > 0
                        && key.matches("(survey|study|trap|trapping|field|sampling|report)_\\w+")
                        && SEASON.contains(key.substring(key.indexOf('_') + 1)));
    }

    /** Names of a capture's time, or of its list. */
    public static boolean isTime(String key) {
        return TIME.contains(key) || isSeason(key) || key.endsWith("_date") || key.startsWith("date");
    }

    /** Names such as sex, is_adult and weight_g, but not those of a numbered series such as site1. */
    public static boolean isCovariate(String key) {
        String[] words = key.split("_", -1);
        return stem(key) == null
                && (COVARIATE.contains(words[0])
                        || (words.length == 2 && words[0].equals("is"))
                        || (words.length == 2 && words[0].equals("body")));
    }

    /** What the names of a numbered or dated series share; null for a name with no digit. */
    public static @Nullable String stem(String key) {
        StringBuilder letters = new StringBuilder();
        boolean numbered = false;
        for (int i = 0; i < key.length(); i++) {
            numbered |= Character.isDigit(key.charAt(i));
            letters.append(Character.isLetter(key.charAt(i)) ? key.substring(i, i + 1) : "");
        }
        return !numbered ? null : Dates.month(letters.toString()) > 0 ? "" : letters.toString();
    }

    /** The number that ends a name with no other digits; NaN for any other name. */
    public static double trailingNumber(String key) {
        int start = 0;
        while (start < key.length() && !Character.isDigit(key.charAt(start))) {
            start++;
        }
        return Cells.number(key.substring(start));
    }
}
