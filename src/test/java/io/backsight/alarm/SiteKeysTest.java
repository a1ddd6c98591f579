package io.backsight.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.backsight.model.InvalidInput;
import io.backsight.site.Limits;
import io.backsight.site.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteKeysTest {
    @Test
    void aPointInheritsWhatSuitsItsKindAndNoneLiftsALimit() {
        Site site = Bench.site(
                "limits: {settlementMm: 30, rateMmPerDay: 3, silenceHours: 12, tiltMmPerM: 2, momentKNm: 900}",
                "[{id: S, limits: {settlementMm: 20}, points: [{id: A, limits: {silenceHours: none}}, {id: T, kind: tilt}, {id: H, kind: horizontal}]}]");
        assertThat(site.points().get("A").limits())
                .extracting(Limits::settlementMm, Limits::rateMmPerDay, Limits::silenceHours, Limits::tiltMmPerM)
                .containsExactly(20.0, 3.0, null, null);
        assertThat(site.points().get("T").limits())
                .extracting(Limits::settlementMm, Limits::silenceHours, Limits::tiltMmPerM)
                .containsExactly(null, 12.0, 2.0);
        assertThat(site.points().get("H").limits().rateMmPerDay()).isNull();
        assertThat(site.sections().get("S").limits().momentKNm()).isEqualTo(900);
        assertThat(site.alarms().progressSilenceHours()).isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            limits: {settlementMm: -30}  | {id: A}                                        | must be more than 0
            limits: {setlementMm: 30}    | {id: A}                                        | nearest known key is settlementMm
            alarms: {redPct: 110}        | {id: A}                                        | from 1 to 100
            alarms: {yellowPct: 90}      | {id: A}                                        | must rise
            alarms: {stuckReadings: 2.5} | {id: A}                                        | whole number
            alarms: {holdHour: 1}        | {id: A}                                        | nearest known key is holdHours
            ''                           | {id: A, kind: tilt, limits: {settlementMm: 3}} | does not apply to a tilt point
            ''                           | {id: A, limits: {momentKNm: 3}}                | does not apply to a settlement point
            """)
    void aKeyThatWouldNotWorkIsRefused(String keys, String point, String cause) {
        assertThatThrownBy(() -> Bench.site(keys, "[{id: S, points: [" + point + "]}]"))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(cause);
    }
}
