package io.backsight.files;

import static io.backsight.files.SampleFiles.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.backsight.files.wording.Caption;
import io.backsight.site.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Signs, units and baselines: each case is a settlement of 3.2 mm. */
class MeaningTest {
    private static final String SETTLED = "P1 2026-03-13T00:00:00Z 3.2";

    private static Site levelled(String positive) {
        return SampleFiles.site(
                "UTC", positive, "[{id: P1, unit: m, baseline: 512.3456}, {id: P2}, {id: T1, kind: tilt}]");
    }

    @ParameterizedTest
    @CsvSource({
        "up,高程(m),512.3424", "down,高程(m),512.3424", "down,Elevation,512.3424", "down,Level (mm),512342.4",
        "up,累计沉降(mm),-3.2", "down,累计沉降(mm),3.2", "down,Settlement [m],0.0032", "up,Change from baseline (cm),-0.32",
        "up,value,512.3424", "down,value,512.3488"
    })
    void comesRightForAPointWithABaseline(String positive, String header, String value) {
        assertThat(read(levelled(positive), "point,time," + header + "\nP1,2026-03-13," + value)
                        .settlements())
                .containsExactly(SETTLED);
    }

    @ParameterizedTest
    @CsvSource({"Elevation (m),512.3424", "value,512.3424", "Cumulative settlement (mm),3.2"})
    void comesRightForAPointWithItsOwnSign(String header, String value) {
        Site site = SampleFiles.site("UTC", "down", "[{id: P1, unit: m, baseline: 512.3456, positive: up}]");
        assertThat(read(site, "point,time," + header + "\nP1,2026-03-13," + value)
                        .settlements())
                .containsExactly(SETTLED);
    }

    @Test
    void aTitleSaysWhatAWideTableHolds() {
        String file = "Elevations (m)\nDate,P1\n2026-03-13,512.3424\n\nCumulative settlement\nDate,P2\n2026-03-13,3.2";
        assertThat(read(levelled("down"), file).settlements()).containsExactly(SETTLED, SETTLED.replace("P1", "P2"));
    }

    @Test
    void prefersTheCumulativeColumnToTheElevation() {
        assertThat(read(levelled("up"), "点号,日期,初始高程(m),本次高程(m),累计变化量(mm)\nP1,2026-03-13,1,2,-3.2")
                        .settlements())
                .containsExactly(SETTLED);
    }

    @Test
    void refusesWhatCouldOnlyBeGuessed() {
        assertThat(reason("point,time,elevation (m)\nP2,2026-03-13,512.3")).contains("P2 has no baseline");
        assertThat(reason("point,time,cumulative\nP1,2026-03-13,-3.2")).contains("--unit");
        assertThat(reason("point,time,tilt (mm/m)\nP2,2026-03-13,1")).contains("not a tilt");
        assertThatThrownBy(() -> read(levelled("up"), "point,time,累计水平位移\nP2,2026-03-13,1"))
                .hasMessageContaining("horizontal");
        assertThat(reason("point,time,value (mm),unit\nP2,2026-03-13,1,m")).contains("the row says m");
    }

    private static String reason(String file) {
        SampleFiles.Result result = read(levelled("up"), file);
        assertThat(result.events()).isEmpty();
        return result.summary().refusals().get(0).reason();
    }

    @Test
    void turnsOnlyVerticalMovementToTheSitesSign() {
        assertThat(read(levelled("up"), "Date,P1 total (mm),T1 (mm/m)\n2026-03-13,3.2,0.5", "positive", "down")
                        .settlements())
                .containsExactly(SETTLED, "T1 2026-03-13T00:00:00Z 0.5");
    }

    @Test
    void warnsThatUnlabelledElevationsWouldBeUpsideDown() {
        assertThat(read(levelled("down"), "Date,P1\n2026-03-13,512.3424").said())
                .contains("--values elevation");
        assertThat(read(levelled("down"), "Date,P1\n2026-03-13,512.3424", "values", "elevation")
                        .settlements())
                .containsExactly(SETTLED);
    }

    @Test
    void warnsOfMovementsThatTheEngineWillRefuse() {
        assertThat(read(levelled("up"), "Date,P1 (mm)\n2026-03-13,-3.2").said()).contains("more than 5 m");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Note: + heave, - settlement",
                "Settlement is negative",
                "Settlement (positive up)",
                "heave (+), settlement (−)",
                "“+”表示上升，“-”表示下沉",
                "正值为隆起，负值为沉降",
                "下沉为负",
                "Negative values indicate settlement",
                "Surface settlement + heave - settlement",
                "Limits: settlement -30, heave +10"
            })
    void findsThatPositiveIsUp(String note) {
        assertThat(Caption.of(note, "").signs())
                .isNotEmpty()
                .allMatch(sign -> Integer.valueOf(-1).equals(sign.value()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Line 5 - settlement",
                "DK15+620 settlement",
                "沉降正常",
                "Set-up of settlement points",
                "Limits: +10 mm and -30 mm"
            })
    void findsNoSignInOtherText(String note) {
        assertThat(Caption.of(note, "").signs()).isEmpty();
    }
}
