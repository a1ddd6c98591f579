package io.backsight.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.backsight.model.InvalidInput;
import io.backsight.site.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The same doubts in many wordings, from files/wordings.txt. Each line there is what must come of a file, then the file.
 * The site is in Shanghai and positive up. L1 is levelled, from 512.3456 m.
 */
class WordingsTest {
    private static final Site SITE =
            SampleFiles.site("Asia/Shanghai", "up", "[{id: P1}, {id: P2}, {id: L1, unit: m, baseline: 512.3456}]");

    static Stream<String> examples() throws IOException {
        return Files.readAllLines(SampleFiles.FOLDER.resolve("wordings.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"));
    }

    static String file(String example) {
        return example.split(" <= ", 2)[1]
                .replace("WIDE", "Date,P1|A,-26")
                .replace("LONG", "Point,Date,Cumulative|P1,A,-26")
                .replace("UNDATED", "Point,Cumulative|P1,-26")
                .replaceAll("(?<=[,|])A(?=[,|]|$)", "2026-03-13")
                .replaceAll("(?<=[,|])B(?=[,|]|$)", "2026-03-14")
                .replaceAll("(?<=[,|])C(?=[,|]|$)", "2026-03-15");
    }

    @ParameterizedTest
    @MethodSource("examples")
    void isReadRightlyOrStopped(String example) {
        String[] parts = example.split(" <= ", 2);
        String text = file(example);
        if (parts[0].startsWith("--")) {
            assertThatThrownBy(() -> read(text), "%s", example)
                    .isInstanceOf(InvalidInput.class)
                    .hasMessageContaining(parts[0]);
            return;
        }
        String right = parts[0].replace("?", "").replace("ok", "P1 13 26");
        try {
            SampleFiles.Result result = read(text);
            assertThat(right.endsWith("Z") ? result.events().get(0).time().toString() : result.byDay())
                    .as(example)
                    .isEqualTo(right);
            assertThat(result.refusals()).as(example).isEmpty();
        } catch (InvalidInput stop) {
            assertThat(example).as(stop.getMessage()).startsWith("?");
            assertThat(stop).hasMessageContaining("--");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Date,P1|2026-03-13,-20|2026-03-14,0|2026-03-15,-4          ; may have a new baseline
            Date,P1|2026-03-13,-26.2|2026-03-14,-99                    ; -99 at row 3
            Date,P1,P2|2026-03-13,-26.2,-888                           ; -888 at row 2
            Date,P1|2026-03-14,-100|2026-03-13,-2                      ; -100 at row 2
            Date,P1|2026-03-13,-26|2026-03-14,-327.68|2026-03-15,-26.4 ; -327.68 at row 3
            Date,P1|2026-03-13,-26|2026-03-14,-2                       ; may have a new baseline
            Bulge|Date,P1 settlement|2026-03-13,-26                    ; are not understood
            [Wander]Date,P1|2026-03-13,-26                             ; are not understood
            Date,P1|2026-03-13,-26|The count restarts every Monday     ; are not understood
            Date,P1|2026-03-13,-26|The logger is tared after every download ; are not understood
            Date,P1|2026-03-13,-26|P1 guessed by the site engineer     ; are not understood
            Anchor rod extension|Date,P1|2026-03-13,-26                ; are not understood
            Face advance|Date,P1|2026-03-13,-26                        ; are not understood
            Settlement 6 to 14 March|Date,P1|2026-03-13,-2|2026-03-14,-3 ; are not understood
            Point,Date,Total,Piled|P1,2026-03-13,-26,Y|P2,2026-03-13,-3,N ; which values may be used
            Date,P1|2026-03-13,26                                      ; the heave reaches 26 mm
            Point,Date,Total,Note|P1,2026-03-13,-26,outside pharmacy   ; which values may be used
            Date,P1|2026-03-13,-1|2026-03-14,-2|Total,-26              ; not the last of the values
            """)
    void warnsWhereTheGlossaryMayHaveMissedSomething(String text, String warning) {
        assertThat(read(text).summary().warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Riverside|Settlement|Date,P1|2026-03-13,-26",
                "Thames Tideway Tunnel|Appendix C|Date,P1|2026-03-13,-26",
                "Balfour Beatty VINCI|Settlement readings|Date,P1|2026-03-13,-26",
                "Date,P1|2026-03-13,-26|Please call the duty engineer if you have any questions",
                "日期,P1|2026-03-13,-26|测量：张伟,计算：李娜",
                "All times are UTC|Date,P1|2026-03-13,-26",
                "Heave is positive|Date,P1|2026-03-13,26",
                "Date,P1,P2|2026-03-13,12,-8",
                "Date,P1|2026-03-13,-2|2026-03-14,-87.3",
                "Date,P1|2026-03-13,-2|2026-03-14,-45|2026-03-15,-2.1",
                "Point,Date,Total,Trend,Side|P1,2026-03-13,-26,Increasing,N|P2,2026-03-13,-3,Stable,S"
            })
    void doesNotWarnWhereTheFileSettlesIt(String text) {
        assertThat(read(text).summary().warnings()).isEmpty();
    }

    @Test
    void refusesAValueWithAWordAfterItAndASpanOfTime() {
        assertThat(read("Date,P1|2026-03-13,-26|2026-03-14,-27 (est.)|2026-03-15 8:00-10:00,-28")
                        .refusals())
                .containsExactly("3 bad-value", "4 bad-time");
    }

    /** "[name]" starts a sheet. */
    private static SampleFiles.Result read(String text) {
        if (!text.startsWith("[")) {
            return SampleFiles.read(SITE, text.replace('|', '\n') + "\n");
        }
        return SampleFiles.read(
                SITE,
                SampleFiles.workbook(book -> Stream.of(text.substring(1).split("\\|\\[", -1))
                        .map(sheet -> sheet.split("]", 2))
                        .forEach(sheet -> SampleFiles.sheet(
                                book,
                                sheet[0],
                                Stream.of(sheet[1].split("\\|", -1))
                                        .map(row -> List.of(row.split(",", -1)))
                                        .toList()))));
    }
}
