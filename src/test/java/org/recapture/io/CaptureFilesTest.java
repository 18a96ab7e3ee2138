package org.recapture.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.Samples.histories;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;

/** In the tables below, a slash ends a line. */
class CaptureFilesTest {
    private static final Histories EXPECTED = histories("101:2 011:1 100:1 010:1");
    private static final ReadOptions DEFAULTS = ReadOptions.defaults();
    private static final ReadOptions LOG = DEFAULTS.withId("id").withTime("t");

    @TempDir
    Path folder;

    private static CaptureData read(String lines, ReadOptions options) {
        return read(lines.replace('/', '\n').replace('\\', '/').getBytes(StandardCharsets.UTF_8), options);
    }

    private static CaptureData read(byte[] bytes, ReadOptions options) {
        return CaptureFiles.read(new ByteArrayInputStream(bytes), "test", options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Survey, spring 2020//a,b,c,N/1,0,1,2/0,1,1,1/1,0,0,1/0,1,0,1",
                "Site:;North;;/Year:;2020;;/;;;/C1;C2;C3;Freq/1;0;1;2,0/0;1;1;1,0/1;0;0;1,0/0;1;0;1,0/;;;",
                "sep=;/c1;c2;c3;freq/1;0;1;2/0;1;1;1/1;0;0;1/0;1;0;1",
                ",,,,/,c1,c2,,c3,freq/,1,0,,1,2/,0,1,,1,1/,1,0,,0,1/,0,1,,0,1",
                "Voles at Laurel/c1 c2 c3/\"1\" 1 0 1/\"2\" 1 0 1/\"3\" 0 1 1/\"4\" 1 0 0/\"5\" 0 1 0",
                "id,2019,2020,2021/a,1,0,1/b,1,0,1/c,0,1,1/d,1,0,0/e,0,1,0",
                "police,clinic,church,notes/Y,N,Y,/y,n,y,\"late, again\"/N,Y,Y,/Y,N,N,/N,Y,N,",
                "c1,c2,c3,captures,age/1,0,1,2,3/1,0,1,2,4/0,1,1,2,3/1,0,0,1,7/0,1,0,1,1",
                "tag,c1,c2,c3/A,1,,1/B,1,,1/C,,1,1/D,1,,/E,,1,",
                "1 0 1\t2/0 1 1\t1/1 0 0\t1/0 1 0\t1",
                "101 2/011 1/100 1/010 1",
                "ch;freq/=\"101\";2/'011;1/100;1/'010;1",
                "proc chmatrix occasions=3 groups=1;/glabel(1)=All;/101 2 4.5; 011 1 3;/100/1 2;/010 1 0;"
            })
    void ordinaryFilesGiveTheSameData(String lines) {
        assertThat(read(lines, DEFAULTS)).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void encodingsAndLineEndsDoNotMatter(String encoding) {
        CaptureData data = read(
                "Año 1;Año 2;Año 3;n\rSÍ;no;sí;2\r\nno;sí;sí;1\nsí;no;no;1\rno;sí;no;1"
                        .getBytes(Charset.forName(encoding)),
                DEFAULTS);
        assertThat(data).isEqualTo(EXPECTED);
        assertThat(data.occasionNames()).startsWith("Año 1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "adult,c1,c2,c3/1,1,0,1/0,1,0,1/1,0,1,1/0,1,0,0/1,0,1,0|adult",
                "freq,c3,c2,c1/2,1,0,1/1,1,1,0/1,0,0,1/1,0,1,0|order of their numbers",
                "a,b,c,sex/1,0,1,0/1,0,1,1/0,1,1,0/1,0,0,1/0,1,0,0|sex",
                "a,b,c,count/1,0,1,2/1,0,1,2/0,1,1,2/1,0,0,1/0,1,0,1|number of captures",
                "a,b,c,voles/1,0,1,2/0,1,1,1/1,0,0,1/0,1,0,1|withoutCount",
                "a,b,c,freq/0,0,0,7/1,0,1,2/0,1,1,1/1,0,0,1/0,1,0,1|7 units with no capture",
                "id,a,b,c/1,1,0,1/1,1,0,1/3,0,1,1/4,1,0,0/5,0,1,0|comes again on line 3"
            })
    void assumptionsAreWarnedOf(String lines, String warning) {
        CaptureData data = read(lines, DEFAULTS);
        assertThat(data).isEqualTo(EXPECTED);
        assertThat(data.origin().warnings()).anyMatch(text -> text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1,o,1/1,0,1/0,1,1/1,0,0|line 1, column 2: 'o'",
                "01o/101/011/100|line 1",
                "a,b,c/1,0,1/1,0,1/0,1,2/1,0,0/0,1,0|line 4, column c: '2'",
                "a,b,c/1,0,1/1,,1/0,1,1|line 3, column b",
                "a,b,c/1,NA,1/1,NA,1/0,NA,1|line 2, column b",
                "c1,c2,c3,infected/1,0,1,0/1,0,1,1/0,1,1,1|withColumns",
                "a,b,c,wing/1,0,1,71/1,0,1,68/0,1,1,70|withCount",
                "a;b;freq/1;0;1.234/0;1;7|thousands",
                "a,b,freq/1,0,4/0,1,7/Total,,11|line 4",
                "a,b,c/1,0,1/0,1,1,1/1,1,0|line 3",
                "a,b,notes/1,0,\"big/0,1,x/1,1,ok\"/1,0,y|quote",
                "ch/0101/011/1100|line 3",
                "a,b,lost/-,-,-/1,0,0/1,1,1/0,1,0|line 2",
                "captures,freq/#N\\A,5/2,3/3,1|line 2",
                "ch/1.1E+17/101|spreadsheet",
                "101 1;/1.1 1;|dot",
                "101 1;/011 1/110 1;|line 2",
                "101 1 0 25;/011 0 1 31;|withGroups",
                "time,caught,recaptured,relased/1,5,0,5/2,6,2,6|Did you mean 'released'",
                "time,caught,recaptured,released/1,5,0,5/2,6,7,6|line 3"
            })
    void faultsAndAmbiguitiesAreNamed(String lines, String message) {
        assertThatThrownBy(() -> read(lines, DEFAULTS))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-01-31 10:15;2024-02-01T08:00:00Z;2024-11-30",
                "31.1.24;1.2.24;30.11.24",
                "1\\31\\2024;2\\1\\2024;11\\30\\2024",
                "31 Jan 2024;1-feb-2024;30 November 2024",
                "2;9;10",
                "S2;S9;S10"
            })
    void eventLogsSortTheirTimes(String times) {
        String[] t = times.split(";", -1);
        CaptureData data = read(
                String.join(
                        "/",
                        "id,t",
                        "a," + t[2],
                        "a," + t[0],
                        "b," + t[0],
                        "b," + t[2],
                        "b," + t[2],
                        "c," + t[1],
                        "c," + t[2],
                        "d," + t[0],
                        "e," + t[1]),
                LOG);
        assertThat(data).isEqualTo(EXPECTED);
        assertThat(data.origin().description()).contains("1 repeat counted once");
    }

    @Test
    void eventLogsGroupDatesAndWarnOfLookalikeIds() {
        CaptureData weeks =
                read("id,t/A7,2024-12-29/a07,2024-12-30/A7,2025-01-05", LOG.withPeriod(ReadOptions.Period.WEEK));
        assertThat(weeks).isEqualTo(histories("11:1 01:1"));
        assertThat(weeks.origin().warnings()).anyMatch(text -> text.contains("'A7' and 'a07'"));
        assertThat(read("id,t/a,1\\2\\2024/b,2\\1\\2024/b,3\\1\\2024", LOG.withDateFormat("%d/%m/%Y")))
                .isEqualTo(histories("001:1 110:1"));
        assertThatThrownBy(() -> read("id,t/a,2024-02-01/b,2024-02-30", LOG)).hasMessageContaining("line 3");
    }

    @Test
    void aSecondNumberedSeriesIsRemarkedOn() {
        assertThat(read("c1,c2,cov1,cov2/1,0,1,0/0,1,0,1", DEFAULTS).origin().warnings())
                .anyMatch(text -> text.contains("more than one way"));
    }

    @Test
    void listsMayHoldNamesWithSpaces() throws IOException {
        List<Path> files = List.of(
                Files.writeString(folder.resolve("police.csv"), "name\nAna Ruiz\nLi Wei\n"),
                Files.writeString(folder.resolve("clinic.csv"), "Name,age\nLi Wei,30\nJo Ek,41\n"));
        Histories data = CaptureFiles.readLists(files, DEFAULTS.withId("name"));
        assertThat(data).isEqualTo(histories("10:1 11:1 01:1"));
        assertThat(data.occasionNames()).containsExactly("police", "clinic");
    }

    @Test
    void workbooksGiveTheirDatesAndAskForASheet() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            for (String name : List.of("North", "South")) {
                Worksheet sheet = workbook.newWorksheet(name);
                sheet.value(1, 1, "id");
                sheet.value(1, 2, "t");
                for (int row = 2; row < 5; row++) {
                    sheet.value(row, 1, row / 2);
                    sheet.value(row, 2, LocalDate.of(2024, row, 1));
                    sheet.style(row, 2).format("dd/mm/yyyy").set();
                }
            }
        }
        assertThat(read(bytes.toByteArray(), LOG.withSheet("south")).occasionNames())
                .containsExactly("2024-02-01", "2024-03-01", "2024-04-01");
        assertThatThrownBy(() -> read(bytes.toByteArray(), LOG))
                .hasMessageContaining("withSheet(...): 'North', 'South'");
    }

    @Test
    void inputPastALimitIsRefused() throws IOException {
        assertThatThrownBy(() -> read("1,".repeat(600_000), DEFAULTS))
                .hasMessageContaining("limit of 1000000 characters");
        assertThatThrownBy(() -> read(("1,0,".repeat(1500) + "1/").repeat(3), DEFAULTS))
                .hasMessageContaining("limit is 2000");
        assertThatThrownBy(() -> read("a,b,freq/1,0,1e13", DEFAULTS)).hasMessageContaining("not a possible count");
        assertThatThrownBy(() -> read("a,b/1,0/\"" + "1,0/".repeat(700_000), DEFAULTS))
                .hasMessageContaining("never closed");
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bomb)) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            for (int megabytes = 0; megabytes < 41; megabytes++) {
                zip.write(new byte[1 << 20]);
            }
        }
        assertThatThrownBy(() -> read(bomb.toByteArray(), DEFAULTS)).hasMessageContaining("unpacks to more");
    }

    @Test
    void aDesignMustHaveEveryHistory() throws IOException {
        Path design = Files.writeString(folder.resolve("design.csv"), "history,k\n11,2\n10,1\n");
        assertThatThrownBy(() -> CaptureFiles.readDesign(design))
                .hasMessageContaining("lacks 1 of the 3 histories, such as 01");
    }
}
