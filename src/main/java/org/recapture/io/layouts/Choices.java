package org.recapture.io.layouts;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recapture.io.Layout;
import org.recapture.io.ReadOptions;
import org.recapture.io.rows.Table;

/** The options of one reading: the defaults, with the choices applied in order. */
public final class Choices {
    public List<String> columns = List.of();
    public List<String> ids = List.of();

    public @Nullable String count;

    public boolean noCount;

    public @Nullable Layout layout;

    public @Nullable String time;

    public ReadOptions.@Nullable Period per;

    public @Nullable String dateFormat;

    public @Nullable String sheet;

    public @Nullable String by;

    public int groups;
    public int occasions;

    /** The column of the strata; -1 if none was asked for. */
    int strataColumn(Table table) {
        return by == null ? -1 : table.column(by, "CaptureFiles.readStrata(...)");
    }
}
