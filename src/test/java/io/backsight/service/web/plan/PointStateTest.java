package io.backsight.service.web.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.message.Forecast;
import io.backsight.monitor.EngineRun;
import io.backsight.site.Section;
import io.backsight.site.SiteParser;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Where a section's forecast alarm shows on the plan. */
class PointStateTest {
    private static final Section SECTION =
            SiteParser.parse(EngineRun.yaml("""
            {id: s, timeZone: UTC, positive: down, limits: {settlementMm: 30},
             sections: [{id: A, points: [{id: road}, {id: kerb}, {id: church, limits: {settlementMm: 10}}]}]}
            """)).sections().get("A");

    private static Set<String> marked(double road, double kerb, double church, String... out) {
        Map<String, Forecast.AtPoint> finals = new HashMap<>();
        Map.of("road", road, "kerb", kerb, "church", church)
                .forEach((id, mm) -> finals.put(id, new Forecast.AtPoint(id, mm, 0, 2 * mm)));
        return PointState.threatened(SECTION, finals, Set.of(out));
    }

    @Test
    void itIsAtThePointsThatWillPassTheirOwnLimitsOrElseAtTheNearestThatIsInService() {
        assertThat(marked(35, 25, 11)).containsOnly("road", "church");
        assertThat(marked(25, 20, 9)).containsOnly("church");
        assertThat(marked(25, 20, 9, "church")).containsOnly("road");
    }
}
