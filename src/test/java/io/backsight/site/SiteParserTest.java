package io.backsight.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.backsight.estimation.Parameter;
import io.backsight.files.SiteFiles;
import io.backsight.model.InvalidInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteParserTest {
    private static final String SITE = """
            id: line5
            timeZone: Asia/Shanghai
            positive: up
            limits: {settlementMm: 30}
            activities:
              - {id: left, type: drive, direction: increasing}
            sections:
              - id: DK1
                chainage: DK15+620
                sources:
                  - id: bore
                    model: biased-tunnel
                    activity: left
                    axisDepth: 19.5
                    radius: 3
                    frictionAngleDeg: 21
                    volumeLossPct: {prior: 1.0, sd: 0.6}
                    thetaDeg: free
                    gamma3Pct: 0.2
                points:
                  - {id: P1, offset: -20, unit: m, baseline: 512.345}
                  - {id: P2, offset: 0, positive: down, limits: {settlementMm: 10}}
            """;

    private static Site parse(String text) {
        return SiteFiles.parse(text.getBytes(java.nio.charset.StandardCharsets.UTF_8), "site.yaml");
    }

    @Test
    void readsEachKindOfParameterAndWhatPointsInherit() {
        Site site = parse(SITE);
        Section section = site.sections().get("DK1");
        assertThat(section.chainage()).isEqualTo(15_620);
        assertThat(section.model().parameters())
                .extracting(Parameter::role)
                .containsExactly(
                        Parameter.Role.PRIOR,
                        Parameter.Role.PRIOR,
                        Parameter.Role.FREE,
                        Parameter.Role.PRIOR,
                        Parameter.Role.FIXED);
        assertThat(section.model().parameters().get(1).value())
                .as("the paper's β for φ = 21°")
                .isCloseTo(34.5, within(0.05));
        assertThat(site.points().get("P1").movementMm(512.333, null)).isCloseTo(12, within(1e-9));
        assertThat(site.points().get("P2").movementMm(3, null)).isEqualTo(3);
        assertThat(section.points())
                .extracting(point -> point.limits().settlementMm())
                .containsExactly(30.0, 10.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            thetaDeg: free      | thetaDge: free      | line 18.*thetaDge.*nearest known key is thetaDeg
            axisDepth: 19.5     | axisDeph: 19.5      | line 14.*did you mean axisDepth
            radius: 3           | radius: 25          | line 14.*break the surface
            gamma3Pct: 0.2      | gamma3Pct: -1       | line 19.*from 0 to 10
            sd: 0.6             | sd: 0               | line 17.*more than 0
            positive: up        | name: x             | positive is missing
            activity: left      | activity: right     | line 13.*no activity is called right
            id: P2              | id: P1              | line 22.*already in section DK1
            Asia/Shanghai       | Asia/Chengdu        | line 2.*not a known time zone
            DK15+620            | near the river      | line 9.*DK15\\+620
            biased-tunnel       | biassed             | line 12.*not one of
            """)
    void namesTheCauseAndTheLine(String sound, String broken, String message) {
        assertThatThrownBy(() -> parse(SITE.replace(sound, broken)))
                .isInstanceOf(InvalidInput.class)
                .hasMessageFindingMatch(message);
    }
}
