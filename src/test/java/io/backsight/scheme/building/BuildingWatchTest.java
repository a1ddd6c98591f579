package io.backsight.scheme.building;

import static io.backsight.scheme.StraightScheme.centreline;
import static io.backsight.scheme.StraightScheme.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.alarm.EditPreview;
import io.backsight.message.Alarm;
import io.backsight.message.BuildingDamage;
import io.backsight.message.IncidentTitle;
import io.backsight.message.Message;
import io.backsight.monitor.EngineRun;
import io.backsight.monitor.Settings;
import io.backsight.scheme.StraightScheme;
import io.backsight.site.Event;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import io.backsight.state.MemoryStore;
import io.backsight.state.Store;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A drive that loses 3%, where 1% was expected, goes under buildings at 10 m a day. A wall square to it, 8 m high and founded
 * at 2 m, has a strain of 0.04127% for each 1% of loss.
 */
class BuildingWatchTest {
    private static final String BUILDINGS = """
            limits: {damageCategory: 1}
            buildings:
              - {id: over, name: Town hall, footprint: [[150, -30], [150, 30], [156, 30], [156, -30]], height: 8, foundationDepth: 2}
              - {id: aside, footprint: [[150, 40], [150, 50], [160, 50], [160, 40]], height: 8}
              - {id: far, footprint: [[900, -30], [900, 30], [906, 30], [906, -30]], height: 8, foundationDepth: 2}
            """;

    private static ObjectNode site(String buildings) {
        return StraightScheme.site(", widthFactor: 0.5", buildings, centreline(40, 200, "stud,150,9"));
    }

    private static EngineRun run(String buildings, int days) {
        return new EngineRun(site(buildings))
                .send(StraightScheme.events(40, 200, days, 3))
                .finish();
    }

    private static final EngineRun PASSED = run(BUILDINGS, 21);

    private static List<BuildingDamage> of(EngineRun run, String building) {
        return run.all(BuildingDamage.class).stream()
                .filter(each -> each.building().equals(building))
                .toList();
    }

    private static BuildingDamage last(EngineRun run, String building) {
        return of(run, building).get(of(run, building).size() - 1);
    }

    private static List<Alarm> alarms(EngineRun run, String building, Alarm.Rule rule) {
        return run.all(Alarm.class).stream()
                .filter(alarm -> building.equals(alarm.building()) && alarm.rule() == rule)
                .toList();
    }

    @Test
    void theStrainFollowsTheLossThatTheReadingsShow() {
        BuildingDamage damage = last(PASSED, "over");
        assertThat(damage.current().tensileStrainPct().value()).isCloseTo(3 * 0.04127, withinPercentage(5));
        assertThat(3 * 0.04127)
                .isBetween(
                        damage.ultimate().tensileStrainPct().low(),
                        damage.ultimate().tensileStrainPct().high());
        assertThat(damage.ultimate().category()).isEqualTo(2);
        assertThat(damage.ultimate().probabilities().stream()
                        .mapToDouble(p -> p)
                        .sum())
                .isCloseTo(1, within(1e-9));
        assertThat(of(PASSED, "over").get(0).ultimate().category())
                .as("before any reading has moved")
                .isZero();
    }

    @Test
    void peopleAreWarnedBeforeTheFaceArrivesAndToldOnceTheLimitIsPassed() {
        List<Alarm> forecast = alarms(PASSED, "over", Alarm.Rule.FORECAST);
        List<Alarm> structure = alarms(PASSED, "over", Alarm.Rule.STRUCTURE);
        Alarm warning = forecast.stream().filter(Alarm::pages).findFirst().orElseThrow();
        assertThat(warning.asOf()).isBefore(day(12));
        assertThat(warning.message())
                .contains("Building over (Town hall)", "category 1 (very slight)", "greenfield screening");
        assertThat(forecast)
                .anyMatch(alarm ->
                        alarm.level() == Alarm.Level.ORANGE && alarm.asOf().isBefore(day(15)));
        assertThat(structure.get(0).asOf()).isAfter(day(14));
        assertThat(structure.get(structure.size() - 1).confirmedLevel()).isEqualTo(Alarm.Level.RED);
        assertThat(structure.get(0).incident()).isEqualTo(warning.incident());
        assertThat(forecast.get(forecast.size() - 1).state()).isEqualTo(Alarm.State.CLEARED);
        assertThat(IncidentTitle.of(structure)).isEqualTo("Building damage at over");
        assertThat(PASSED.all(Alarm.class)).extracting(Alarm::building).doesNotContain("aside", "far");
    }

    @Test
    void aSurveyDoesNotAssessAgainWhatItDoesNotBearOn() {
        EngineRun run = run(BUILDINGS, 8);
        run.messages.clear();
        run.send(new Reading("s", "C70", day(8.5), StraightScheme.settlement(3, 70, 0, 8.5)), StraightScheme.face(8.5))
                .finish();
        assertThat(run.all(BuildingDamage.class))
                .extracting(BuildingDamage::building)
                .contains("over")
                .doesNotContain("far", "aside");
    }

    @Test
    void aBuildingThatNoFaceIsNearFollowsTheDrivesLevelButNotEverySurvey() {
        List<BuildingDamage> far = of(PASSED, "far");
        assertThat(far.get(far.size() - 1).ultimate().maxSettlementMm().value())
                .isGreaterThan(1.5 * far.get(0).ultimate().maxSettlementMm().value());
        assertThat(far).hasSizeLessThan(of(PASSED, "over").size() / 3);
    }

    @Test
    void farAheadTheLossAllowedToOneBoreKeepsUpWithWhatTheOtherIsForecastToDo() {
        ObjectNode twin = site(BUILDINGS);
        ObjectNode second = twin.withArray("activities").get(0).deepCopy();
        second.put("id", "second").get("alignment").forEach(row -> ((ObjectNode) row).put("northing", 8));
        twin.withArray("activities").add(second);
        List<Event> events = new ArrayList<>(StraightScheme.events(40, 200, 12, 1.6));
        double dayByDay = last(new EngineRun(twin).send(events).finish(), "far")
                .allowableLossPct()
                .get("second");
        // Newest first, which is fitted and assessed once.
        Collections.reverse(events);
        double afresh = last(new EngineRun(twin).send(events).finish(), "far")
                .allowableLossPct()
                .get("second");
        assertThat(dayByDay).isCloseTo(afresh, within(0.04));
    }

    @Test
    void aWaveThatWentByBetweenTwoUploadsIsStillReported() {
        String wall = """
                limits: {damageCategory: 0}
                buildings: [{id: along, footprint: [[100, 0], [130, 0], [130, 0.01], [100, 0.01]], height: 9}]
                """;
        List<Event> late = StraightScheme.events(40, 200, 22, 4).stream()
                .filter(event -> !event.time().isBefore(day(21)) || event.time().equals(day(0)))
                .toList();
        EngineRun run = new EngineRun(site(wall)).send(late).finish();
        assertThat(last(run, "along").current().category()).isZero();
        assertThat(alarms(run, "along", Alarm.Rule.STRUCTURE)).anyMatch(alarm -> alarm.level() == Alarm.Level.RED);
    }

    @Test
    void aLongBlockIsAssessedAgainThoughOnlyItsMiddleMoves() {
        EngineRun run = run("""
                limits: {damageCategory: 1}
                buildings: [{id: block, footprint: [[150, -150], [150, 150], [156, 150], [156, -150]], height: 8, foundationDepth: 2, studs: []}]
                """, 21);

        assertThat(last(run, "block").current().tensileStrainPct().value()).isCloseTo(3 * 0.04127, withinPercentage(5));
        assertThat(alarms(run, "block", Alarm.Rule.STRUCTURE)).anyMatch(alarm -> alarm.level() == Alarm.Level.RED);
    }

    @Test
    void readingsWithNoProgressAreSaidNotToCountUntilItComes() {
        EngineRun run = new EngineRun(site(BUILDINGS))
                .send(new Reading("s", "C140", day(0), 0), new Reading("s", "C140", day(1), 0))
                .finish();

        assertThat(last(run, "over").warnings()).anyMatch(warning -> warning.contains("reported its progress"));
        assertThat(last(run.send(StraightScheme.face(1)).finish(), "over").warnings())
                .isEmpty();
    }

    /** The second to be bored finds the wall bent already, so it matters which that was. */
    @Test
    void whatABuildingHasSufferedDoesNotDependOnTheOrderOfTheDrivesInTheSiteFile() {
        double[] passing = new double[2];
        for (int place = 0; place < 2; place++) {
            ObjectNode site =
                    site("buildings: [{id: B, footprint: [[100, 2], [125, 9], [124, 12], [99, 5]], height: 9}]");
            ObjectNode later = site.withArrayProperty("activities").get(0).deepCopy();
            later.put("id", "later").withObjectProperty("source").put("volumeLossPct", 3);
            later.path("alignment").forEach(row -> ((ObjectNode) row).put("northing", 14));
            site.withArrayProperty("activities").insert(place, later);
            EngineRun run = new EngineRun(site)
                    .send(
                            StraightScheme.face(0),
                            StraightScheme.face(100),
                            new Progress("s", "later", day(101), 0.0, null),
                            new Progress("s", "later", day(201), 1000.0, null))
                    .finish();
            passing[place] = last(run, "B").passing().tensileStrainPct().value();
        }

        assertThat(passing[0]).isCloseTo(passing[1], withinPercentage(1));
    }

    @Test
    void aStudThatOutrunsTheGroundIsSaidTo() {
        EngineRun run = run(BUILDINGS, 10)
                .send(new Reading("s", "stud", day(8), 0.1), new Reading("s", "stud", day(10), 14))
                .finish();
        BuildingDamage damage = last(run, "over");
        assertThat(damage.studs()).extracting(BuildingDamage.Stud::point).containsExactlyInAnyOrder("stud", "C150");
        assertThat(damage.studs()).anySatisfy(stud -> {
            assertThat(stud.settlementMm()).isEqualTo(14);
            assertThat(stud.readAt()).isEqualTo(day(10));
            assertThat(stud.greenfieldMm().high()).isLessThan(2);
        });
        assertThat(damage.warnings())
                .anyMatch(warning -> warning.contains("settled more than the greenfield ground at stud"));
    }

    @Test
    void aLooserLimitEndsTheAlarmAtOnceAndSoDoesRemovingTheBuilding() {
        EngineRun run = run(BUILDINGS, 11);
        List<Alarm> standing = alarms(run, "over", Alarm.Rule.FORECAST);
        Site before = run.monitor.site();
        ObjectNode looser = site(BUILDINGS.replace("damageCategory: 1", "damageCategory: 3"));
        List<Alarm> newest = standing.subList(standing.size() - 1, standing.size());
        assertThat(EditPreview.of(before, SiteParser.parse(looser), newest))
                .extracting(EditPreview.Change::effect)
                .containsExactly(EditPreview.Effect.JUDGED_AGAIN);
        assertThat(EditPreview.of(before, SiteParser.parse(site(BUILDINGS.replace("id: over", "id: other"))), newest))
                .extracting(EditPreview.Change::reason)
                .containsExactly("Building over would be removed.");
        List<Alarm> after = alarms(run.define(looser).finish(), "over", Alarm.Rule.FORECAST);
        assertThat(after.get(after.size() - 1).state()).isEqualTo(Alarm.State.CLEARED);
    }

    @Test
    void aRestartChangesNoMessage() {
        Store store = new MemoryStore();
        List<Event> events = StraightScheme.events(40, 200, 21, 3);
        List<Message> messages = new ArrayList<>();
        for (boolean early : new boolean[] {true, false}) {
            messages.addAll(new EngineRun(site(BUILDINGS), store, Settings.DEFAULT)
                    .send(events.stream()
                            .filter(event -> event.time().isBefore(day(13)) == early)
                            .toList())
                    .finish()
                    .messages);
        }
        assertThat(messages.stream()
                        .filter(Alarm.class::isInstance)
                        .map(each -> ((Alarm) each).id())
                        .distinct())
                .containsExactlyElementsOf(PASSED.all(Alarm.class).stream()
                        .map(Alarm::id)
                        .distinct()
                        .toList());
    }

    @Test
    void aLimitOnAPiledBuildingIsSaidToBeUnchecked() {
        EngineRun run = new EngineRun(site(BUILDINGS.replace("name: Town hall", "piled: true")));
        run.monitor.tick(day(0), true);
        assertThat(run.all(Alarm.class))
                .singleElement()
                .satisfies(alarm ->
                        assertThat(alarm.message()).contains("cannot be checked", "damageCategory", "piles", "over"));
    }
}
