package io.backsight.service.stream;

import static io.backsight.service.stream.Rig.array;
import static io.backsight.service.stream.Rig.reading;
import static io.backsight.service.stream.Rig.site;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.message.AcceptedReading;
import io.backsight.message.AcceptedReading.Status;
import io.backsight.message.Alarm;
import io.backsight.message.Audit;
import io.backsight.message.Audit.Kind;
import io.backsight.message.BuildingDamage;
import io.backsight.message.DriveProfile;
import io.backsight.message.Forecast;
import io.backsight.message.Json;
import io.backsight.message.Message;
import io.backsight.message.Rejected;
import io.backsight.model.Fields;
import io.backsight.scheme.StraightScheme;
import io.backsight.service.kafka.SiteRequest;
import io.backsight.service.kafka.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SiteLifecycleTest {
    private final Rig rig = new Rig();

    @BeforeEach
    void twoSitesInAlarm() {
        for (String site : List.of("east", "east2")) {
            fromTheFolder(site, 30);
            rig.readings(reading(site, "A1", 0, 35));
        }
        rig.settle();
    }

    @AfterEach
    void theOtherSiteIsUntouched() {
        assertThat(standing("east2")).extracting(Alarm::point, Alarm::level).contains(tuple("A1", Alarm.Level.RED));
        rig.close();
    }

    @Test
    void archivingEndsEachAlarmWithItsReasonAndThenSaysNothingMore() {
        ask(Kind.ARCHIVE);

        assertThat(standing("east")).isEmpty();
        assertThat(newest("east"))
                .isNotEmpty()
                .allSatisfy(
                        alarm -> assertThat(alarm.message()).contains("engineer", "why archive", "not by a reading"));
        int published = of("east").size();
        rig.restart(rig.state());
        fromTheFolder("east", 30);
        rig.pass(Duration.ofDays(3));
        rig.settle();
        assertThat(of("east")).hasSize(published);
    }

    @Test
    void aRestoredSiteAlarmsAgainAndChecksWhatCameMeanwhile() {
        ask(Kind.ARCHIVE);
        rig.readings(reading("east", "A2", 60, 40));
        rig.restart(rig.state());
        assertThat(standing("east")).isEmpty();
        assertThat(rig.registry.get("backsight.held.events").gauge().value()).isEqualTo(1);

        ask(Kind.RESTORE);

        assertThat(standing("east"))
                .extracting(Alarm::point, Alarm::level)
                .contains(tuple("A1", Alarm.Level.RED), tuple("A2", Alarm.Level.RED));
        assertThat(rig.all(Audit.class))
                .extracting(Audit::action, Audit::by, Audit::note)
                .containsExactly(
                        tuple(Kind.ARCHIVE, "engineer", "why archive"), tuple(Kind.RESTORE, "engineer", "why restore"));
    }

    @Test
    void anEditedFileRestoresItsSiteOnTheRecord() {
        ask(Kind.ARCHIVE);
        fromTheFolder("east", 25);

        assertThat(standing("east")).isNotEmpty();
        assertThat(rig.all(Audit.class)).extracting(Audit::action).containsExactly(Kind.ARCHIVE, Kind.RESTORE);
    }

    @Test
    void whatCameBeforeTheRequestIsCheckedFirst() {
        rig.cost = Duration.ofMillis(10);
        rig.readings(array(IntStream.range(1, 60).mapToObj(i -> reading("east", "A2", i, 1))));
        send(Kind.ARCHIVE);
        assertThat(rig.all(AcceptedReading.class)).hasSizeLessThan(61);
        rig.restart(rig.state());
        rig.cost = Duration.ZERO;
        rig.settle();

        assertThat(rig.all(AcceptedReading.class)).hasSize(61).allMatch(each -> each.status() == Status.ACCEPTED);
        assertThat(rig.all(Audit.class)).hasSize(1);
    }

    @Test
    void aRemovedSiteLeavesNoStateAndItsLaterReadingsGoToItsSuccessor() {
        rig.readings(array(IntStream.range(1, 1100).mapToObj(i -> reading("east", "A2", 60 * -i, 1))));
        rig.settle();
        ask(Kind.ARCHIVE);
        rig.readings(reading("east", "A2", 60, 40));
        send(Kind.REMOVE);
        rig.pass(Duration.ofMillis(20));
        rig.define(site("east", 30));
        rig.restart(rig.state());
        rig.settle();

        assertThat(rig.all(Rejected.class))
                .singleElement()
                .matches(each -> each.reason().contains("being removed"));
        assertThat(rig.state().keySet())
                .map(key -> new String(key.get(), StandardCharsets.UTF_8))
                .noneMatch(key -> key.startsWith(SiteInputQueue.enginePrefix("east")))
                .anyMatch(key -> key.startsWith(SiteInputQueue.enginePrefix("east2")));
        assertThat(rig.tombstones).containsOnly("backsight.forecasts east/A", "backsight.thresholds east/A");
        assertThat(rig.all(Audit.class)).extracting(Audit::action).containsExactly(Kind.ARCHIVE, Kind.REMOVE);

        fromTheFolder("east", 30);
        rig.settle();
        assertThat(standing("east")).isEmpty();

        rig.define(site("east", 30));
        rig.settle();
        assertThat(standing("east"))
                .filteredOn(alarm -> alarm.rule() == Alarm.Rule.LIMIT)
                .extracting(Alarm::point)
                .containsExactly("A2");
        assertThat(rig.all(Audit.class)).hasSize(2);
    }

    @Test
    void aSectionThatWasDroppedKeepsItsLastForecastUntilItsSiteIsRemoved() {
        rig.define(site("east", 30).replace("\"A\"", "\"Old\""));
        rig.settle();
        rig.define(site("east", 30));
        ask(Kind.ARCHIVE);
        assertThat(rig.all(Forecast.class)).extracting(Forecast::section).contains("Old");
        assertThat(rig.tombstones).as("release 0.1.0 sent none here").isEmpty();

        ask(Kind.REMOVE);

        assertThat(rig.all(Audit.class)).hasSize(2);
        assertThat(rig.tombstones)
                .containsExactlyInAnyOrder(
                        "backsight.forecasts east/A",
                        "backsight.forecasts east/Old",
                        "backsight.thresholds east/A",
                        "backsight.thresholds east/Old");
    }

    @Test
    void aBuildingOrADriveThatLeavesTheSiteFileLeavesItsTopicAndComesBackWithIt() {
        ObjectNode whole = StraightScheme.site("", """
                buildings:
                  - {id: hall, footprint: [[50, 40], [50, 50], [60, 50], [60, 40]], height: 8}
                  - {id: shed, footprint: [[70, 40], [70, 50], [80, 50], [80, 40]], height: 8}
                """, StraightScheme.centreline(40, 40));
        ObjectNode less = whole.deepCopy();
        less.withArray("buildings").remove(1);
        less.withObject("/activities/0").put("id", "left");
        rig.define(whole.toString());
        StraightScheme.events(40, 40, 0, 1).forEach(rig::send);
        rig.settle();
        rig.restart(rig.state());

        rig.define(less.toString());
        rig.settle();
        int assessed = rig.all(BuildingDamage.class).size();
        int profiled = rig.all(DriveProfile.class).size();
        assertThat(rig.tombstones).containsExactlyInAnyOrder("backsight.buildings s/shed", "backsight.drives s/east");

        rig.define(whole.toString());
        rig.settle();
        assertThat(rig.all(BuildingDamage.class).stream().skip(assessed).map(BuildingDamage::building))
                .contains("shed");
        assertThat(rig.all(DriveProfile.class).stream().skip(profiled).map(DriveProfile::activity))
                .contains("east");
    }

    @Test
    void aWatchedSiteIsNeverRemoved() {
        assertThat(rig.registry
                        .find("backsight.rejected")
                        .tag("code", "bad-request")
                        .counter())
                .as("Prometheus must see it at zero")
                .isNotNull();
        ask(Kind.REMOVE);
        rig.define(null);
        for (String header : List.of("{", "null", "{\"site\":\"east\",\"action\":\"archive\",\"by\":\"x\"}")) {
            rig.define(null, SiteRequest.HEADER, header);
        }
        rig.settle();

        assertThat(rig.all(Rejected.class))
                .extracting(Rejected::code)
                .containsExactly("bad-request", "bad-site", "bad-request", "bad-request", "bad-request");
        assertThat(rig.all(Rejected.class).get(4).reason()).contains("note must say why");
        assertThat(rig.all(Audit.class)).isEmpty();
        assertThat(standing("east")).isNotEmpty();
    }

    private void fromTheFolder(String site, double limit) {
        rig.define(site(site, limit), Topics.FOLDER_HEADER, "");
    }

    private void send(Kind action) {
        rig.define(
                action == Kind.REMOVE ? null : site("east", 30),
                Topics.BY_HEADER,
                "engineer",
                SiteRequest.HEADER,
                Json.text(new SiteRequest("east", action, "engineer", "why " + Fields.word(action))));
    }

    private void ask(Kind action) {
        send(action);
        rig.settle();
    }

    private List<Message> of(String site) {
        return rig.all(Message.class).stream()
                .filter(message -> site.equals(message.site()))
                .toList();
    }

    private List<Alarm> newest(String site) {
        Map<String, Alarm> newest = new LinkedHashMap<>();
        rig.all(Alarm.class).stream()
                .filter(alarm -> alarm.site().equals(site))
                .forEach(alarm -> newest.put(alarm.id(), alarm));
        return List.copyOf(newest.values());
    }

    private List<Alarm> standing(String site) {
        return newest(site).stream()
                .filter(alarm -> alarm.state() != Alarm.State.CLEARED)
                .toList();
    }
}
