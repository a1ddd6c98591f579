package io.backsight.tunnel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.model.Effect;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values come from an independent implementation that uses other numerical methods. */
class ReferenceCasesTest {
    @ParameterizedTest
    @ValueSource(strings = {"surcharge", "excavation", "ring-joints", "oblique-crossing"})
    void matchesTheIndependentImplementation(String name) {
        JsonNode expected = Sites.reference(name + ".expected.json");
        Site site = SiteParser.parse(Sites.reference(name + ".yaml"));
        for (Section section : site.sections().values()) {
            JsonNode wanted = expected.get(section.id());
            double[] reference = section.points().stream()
                    .mapToDouble(p -> wanted.get("settlementMm").get(p.id()).asDouble())
                    .toArray();
            double[] got = Sites.settlement(
                    section.model(),
                    section.points().stream()
                            .mapToDouble(p -> p.probe().offset())
                            .toArray());
            assertThat(got).containsExactly(reference, within(0.005 * Vectors.peak(reference)));
            Map.of(
                            "maxMomentKNm",
                            Effect.Kind.MOMENT,
                            "maxJointOpeningMm",
                            Effect.Kind.JOINT_OPENING,
                            "maxDislocationMm",
                            Effect.Kind.DISLOCATION)
                    .forEach((key, kind) -> {
                        if (wanted.has(key)) {
                            double peak = Vectors.peak(
                                    Sites.effect(section.model(), kind).values());
                            assertThat(peak).isCloseTo(wanted.get(key).asDouble(), withinPercentage(2));
                        }
                    });
        }
    }
}
