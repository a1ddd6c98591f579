package io.backsight.service.history;

import static io.backsight.service.history.SampleMessages.ALL;
import static io.backsight.service.history.SampleMessages.SECTION;
import static io.backsight.service.history.SampleMessages.alarm;
import static io.backsight.service.history.SampleMessages.fit;
import static io.backsight.service.history.SampleMessages.hour;
import static io.backsight.service.history.SampleMessages.reading;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.backsight.message.AcceptedProgress;
import io.backsight.message.AcceptedReading;
import io.backsight.message.AcceptedReading.Status;
import io.backsight.message.Alarm;
import io.backsight.service.history.Results.Kind;
import io.backsight.service.history.ingest.TestHistory;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(TestHistory.Engine.class)
class HistoryTest {
    @Parameter
    TestHistory.Engine engine;

    private TestHistory db;
    private History history;

    @BeforeEach
    void open(@TempDir Path folder) throws Exception {
        db = new TestHistory(engine.fresh(folder));
        history = db.history;
    }

    @AfterEach
    void close() {
        db.close();
    }

    @Test
    void correctionsAreAllKeptWithTheLatestMarked() throws Exception {
        db.write(reading("p", 1, 5), reading("A", "p", 1, 7, Status.CORRECTED), reading("q", 1, 1));
        db.write(reading("A", "p", 1, 5, Status.CORRECTED), reading("q", 1, 1));

        assertThat(history.readings().page(SECTION, ALL, true).items())
                .extracting(StoredReading::point, StoredReading::settlementMm, StoredReading::latest)
                .containsExactly(
                        tuple("p", 5.0, false), tuple("p", 7.0, false), tuple("p", 5.0, true), tuple("q", 1.0, true));
        assertThat(history.readings().page(SECTION, ALL, false).items()).hasSize(2);
        List<Instant> inView = db.database.read(sql -> sql.list(
                "select read_at from all_readings where point = 'p' and not latest",
                row -> row.getObject(1, OffsetDateTime.class).toInstant()));
        assertThat(inView).containsExactly(hour(1), hour(1));
    }

    @Test
    void readingAgainLeavesAMovedReadingInOneSection() throws Exception {
        List<Object> log = List.of(
                reading("A", "p", 1, 5, Status.ACCEPTED),
                reading("B", "q", 1, 6, Status.ACCEPTED),
                reading("B", "p", 1, 5, Status.RESTATED),
                reading("A", "q", 1, 6, Status.RESTATED));
        db.write(log);
        db.rewind();
        db.write(log);

        List<String> latest = db.database.read(sql -> sql.list(
                "select section, point from all_readings where latest", row -> row.getString(1) + row.getString(2)));
        assertThat(latest).containsExactlyInAnyOrder("Bp", "Aq");
    }

    @Test
    void aReadingFollowsItsPointFromHeldToOneSectionToAnother() throws Exception {
        db.write(reading(null, "p", 1, 5, Status.HELD), reading(null, "stray", 1, 6, Status.HELD));
        assertThat(history.readings().held("s", ALL).items()).hasSize(2);

        db.write(SampleMessages.site(2, "p"), reading("p", 1, 5), reading("B", "p", 1, 5, Status.RESTATED));

        assertThat(history.readings().held(null, ALL).items())
                .extracting(Readings.Held::point)
                .containsExactly("stray");
        assertThat(history.readings().page(SECTION, ALL, false).items()).isEmpty();
        assertThat(history.readings()
                        .page(new Readings.Filter("s", "B", "p"), ALL, false)
                        .items())
                .extracting(StoredReading::status)
                .containsExactly("restated");
    }

    @Test
    void anyReplayInAnyBatchesLeavesTheSameRows() throws Exception {
        Random random = new Random(6);
        List<Object> log = new ArrayList<>(SampleMessages.everything());
        record StoredValue(String section, double mm) {}
        Map<String, StoredValue> latest = new HashMap<>();
        for (int i = 0; i < 150; i++) {
            String point = "r" + random.nextInt(4);
            int hour = random.nextInt(5);
            double mm = random.nextInt(3);
            String section = random.nextInt(5) == 0 ? "B" : "A";
            StoredValue before = latest.put(point + hour(hour), new StoredValue(section, mm));
            Status status = before == null
                    ? Status.ACCEPTED
                    : !before.section.equals(section)
                            ? Status.RESTATED
                            : random.nextInt(4) == 0 ? Status.ACCEPTED : Status.CORRECTED;
            log.add(reading(section, point, hour, mm, status));
        }
        db.write(log);
        List<String> once = TestHistory.dump(db.database);
        assertThat(Stream.of("A", "B")
                        .flatMap(section ->
                                history
                                        .readings()
                                        .page(new Readings.Filter("s", section, null), ALL, false)
                                        .items()
                                        .stream())
                        .filter(reading -> reading.point().startsWith("r"))
                        .collect(Collectors.toMap(
                                reading -> reading.point() + reading.asOf(),
                                reading -> new StoredValue(reading.section(), reading.settlementMm()))))
                .isEqualTo(latest);

        db.rewind();
        for (int from = 0, to; from < log.size(); from = to) {
            to = Math.min(log.size(), from + 1 + random.nextInt(30));
            db.write(log.subList(from, to));
        }

        assertThat(TestHistory.dump(db.database)).containsExactlyElementsOf(once);
    }

    @Test
    void noMessageStopsTheRest() throws Exception {
        String vast = new Random(1)
                .ints(20_000, 'a', 'z')
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        db.write(
                reading("p", 1, 1),
                SampleMessages.rejected("nul\0" + vast, "\0\0" + vast.repeat(50)),
                reading(null, "nul\0" + vast, 1, 1, Status.HELD),
                alarm("a", 1, 1, "red", "raised").put("note", "'); drop table alarm; --\0"),
                fit(1, 1.0).putNull("section"),
                fit(1, 1.0).put("asOf", "+999999999-01-01T00:00:00Z"),
                SampleMessages.result("from-a-later-release", 1),
                reading("p", 2, 2));

        assertThat(db.skipped).containsExactly(4L, 5L);
        assertThat(history.readings().page(SECTION, ALL, false).items()).hasSize(2);
        assertThat(history.readings().held("s", ALL).items()).hasSize(1);
        assertThat(history.inputLog()
                        .rejected(null, ALL)
                        .items()
                        .get(0)
                        .path("original")
                        .asText())
                .startsWith("\0\0")
                .hasSize(1_000_002);
        assertThat(history.alarms().find("a").orElseThrow().note()).isEqualTo("'); drop table alarm; --\0");
    }

    @Test
    void aLargeBatchKeepsEveryValueAndItsOwnCorrections() throws Exception {
        List<AcceptedReading> survey = IntStream.range(0, 100)
                .mapToObj(i -> new AcceptedReading(
                        "s",
                        "A",
                        hour(i % 2),
                        "测点" + i,
                        -i / 7.0,
                        i % 3 == 0 ? "m" : null,
                        i / 7.0,
                        Status.ACCEPTED,
                        hour(i)))
                .toList();
        db.write(survey);
        assertThat(history.readings().page(SECTION, ALL, true).items())
                .map(row -> new AcceptedReading(
                        "s",
                        "A",
                        row.asOf(),
                        row.point(),
                        row.value(),
                        row.unit(),
                        row.settlementMm(),
                        Status.ACCEPTED,
                        row.receivedAt()))
                .containsExactlyInAnyOrderElementsOf(survey);

        List<AcceptedReading> again = new ArrayList<>(survey);
        again.addAll(List.of(reading("new", 1, 1), reading("测点1", 1, 9), reading("new", 1, 2)));
        db.write(again);

        assertThat(history.readings().page(SECTION, ALL, true).items())
                .hasSize(103)
                .filteredOn(row -> row.point().equals("new") || row.point().equals("测点1"))
                .extracting(StoredReading::settlementMm, StoredReading::latest)
                .containsExactly(tuple(1.0, false), tuple(2.0, true), tuple(1 / 7.0, false), tuple(9.0, true));
    }

    @Test
    void aFaultOfTheDatabaseCostsNoMessage() throws Exception {
        db.database.transaction(sql -> sql.update("drop table fit"));

        assertThatThrownBy(() -> db.write(reading("p", 1, 1), fit(1, 0.3))).isInstanceOf(SQLException.class);

        assertThat(db.skipped).isEmpty();
        assertThat(db.storedOffsets()).isEmpty();
        assertThat(history.readings().page(SECTION, ALL, false).items()).isEmpty();
    }

    @Test
    void pagesCoverARangeOnceInEitherOrder() throws Exception {
        db.write(IntStream.range(0, 50)
                .mapToObj(i -> reading("p" + i % 5, i / 5, i))
                .toList());
        db.write(IntStream.range(0, 10).mapToObj(i -> fit(i, (double) i)).toList());

        for (boolean descending : List.of(false, true)) {
            Range range = new Range(hour(2), hour(7), 4, descending, null);
            List<StoredReading> readings = new ArrayList<>();
            range.<StoredReading>drain(page -> history.readings().page(SECTION, page, false), readings::add);
            assertThat(readings)
                    .map(reading -> (int) reading.value())
                    .containsExactlyInAnyOrderElementsOf(
                            IntStream.range(10, 40).boxed().toList());
            assertThat(readings)
                    .map(StoredReading::asOf)
                    .isSortedAccordingTo(descending ? Comparator.reverseOrder() : Comparator.naturalOrder());
            List<Integer> ofPoint = new ArrayList<>();
            range.drain(
                    page -> history.readings().page(new Readings.Filter("s", "A", "p3"), page, false),
                    reading -> ofPoint.add((int) reading.value()));
            assertThat(ofPoint)
                    .isEqualTo(descending ? List.of(38, 33, 28, 23, 18, 13) : List.of(13, 18, 23, 28, 33, 38));

            List<Integer> fits = new ArrayList<>();
            range.drain(
                    page -> history.results().page(Kind.FIT, "s", "A", page, fit -> fit),
                    fit -> fits.add(fit.path("rmseMm").asInt()));
            assertThat(fits).isEqualTo(descending ? List.of(7, 6, 5, 4, 3, 2) : List.of(2, 3, 4, 5, 6, 7));
        }
    }

    @Test
    void aLaterResultReplacesOneOfTheSameTime() throws Exception {
        db.write(fit(1, 0.9), fit(1, 0.8), fit(2, 0.5));
        db.write(fit(1, 0.3));

        assertThat(history.results().page(Kind.FIT, "s", "A", ALL, fit -> fit).items())
                .containsExactly(fit(1, 0.3), fit(2, 0.5));
        assertThat(history.results().at(Kind.FIT, "s", "A", hour(2).minusSeconds(1)))
                .contains(fit(1, 0.3));
        assertThat(history.results().at(Kind.FIT, "s", "A", hour(0))).isEmpty();
    }

    @Test
    void thinningKeepsThePeaks() throws Exception {
        List<Object> log = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            log.add(reading("p", i, i == 77 ? 40 : i == 78 ? -9 : i * 0.01));
            log.add(reading("q", i, 0));
            log.add(fit(i, i == 33 ? null : Double.valueOf(0.3)));
            log.add(SampleMessages.forecast(i, i == 121 ? 55 : 20));
            log.add(new AcceptedProgress("s", hour(i), "fill", null, i == 50 ? 1 : 0.5, hour(i)));
        }
        db.write(log);

        assertThat(history.readings().thinned(SECTION, ALL, 10))
                .hasSizeLessThanOrEqualTo(20)
                .extracting(StoredReading::settlementMm)
                .contains(40.0, -9.0, 1.99);
        assertThat(history.results().thinned(Kind.FIT, "s", "A", ALL, 10, fit -> fit))
                .hasSizeLessThanOrEqualTo(10)
                .contains(fit(33, null));
        assertThat(history.results().thinned(Kind.FORECAST, "s", "A", ALL, 10, each -> each))
                .hasSizeLessThanOrEqualTo(10)
                .contains(SampleMessages.forecast(121, 55));
        assertThat(history.inputLog().thinnedProgress("s", null, ALL, 10))
                .hasSizeLessThanOrEqualTo(10)
                .extracting(InputLog.Report::fraction)
                .contains(1.0);
    }

    @Test
    void aSurveyHoldsAPointThatFellSilentLongAgo() throws Exception {
        db.write(reading("silent", 0, 3));
        db.write(IntStream.range(1, 30).mapToObj(i -> reading("p", i, i)).toList());

        assertThat(history.readings().survey("s", "A", hour(20)).values())
                .extracting(StoredReading::point, StoredReading::settlementMm)
                .containsExactly(tuple("p", 20.0), tuple("silent", 3.0));
        assertThat(history.readings().spread("s", "A", hour(5), hour(9)))
                .isEqualTo(Map.of("p", new Readings.Spread(5, 5, 9)));
    }

    @Test
    void alarmsAreKnownAsTheyStandAndAsTheyStood() throws Exception {
        db.write(
                alarm("a", 1, 1, "yellow", "raised"),
                alarm("b", 1, 1, "orange", "raised"),
                alarm("a", 2, 3, "red", "changed"),
                alarm("a", 3, 5, "red", "cleared"));
        Alarms alarms = history.alarms();

        assertThat(alarms.active("s", null)).extracting(Alarm::id).containsExactly("b");
        assertThat(alarms.active("s", hour(0))).isEmpty();
        assertThat(alarms.active("s", hour(2))).extracting(Alarm::id).containsExactly("b", "a");
        assertThat(alarms.active("s", hour(4))).extracting(Alarm::id).containsExactly("a", "b");
        assertThat(alarms.active("s", hour(5))).extracting(Alarm::id).containsExactly("b");
        assertThat(alarms.events("a")).extracting(Alarm::sequence).containsExactly(1, 2, 3);
        assertThat(alarms.page(new Alarms.Filter(false, "s", "A", "p"), ALL).items())
                .extracting(Alarm::id)
                .containsExactly("a");
        assertThat(alarms.activeBySite()).isEqualTo(Map.of("s", alarms.active("s", null)));
    }

    @Test
    void theLastRevisionAndTheLastActionOnAPointHold() throws Exception {
        db.write(
                SampleMessages.site(0, "p"),
                SampleMessages.action(1, "out-of-service", "p"),
                SampleMessages.action(1, "out-of-service", "q"));
        assertThat(history.sites().find("s").orElseThrow().site().points()).containsOnlyKeys("p");

        db.write(SampleMessages.site(2, "p", "q"), SampleMessages.action(1, "in-service", "p"));

        assertThat(history.sites().all().get(0).site().points()).containsOnlyKeys("p", "q");
        assertThat(history.sites().revisions("s", ALL).items())
                .extracting(Sites.Revision::revision)
                .containsExactly("revision0", "revision2");
        assertThat(history.inputLog().outOfService("s", hour(2))).containsExactly("q");
    }

    @Test
    void aPointIsOutOfServiceOnlyFromTheActionsOwnTime() throws Exception {
        db.write(SampleMessages.action(20, "out-of-service", "p"), SampleMessages.action(30, "in-service", "p"));
        assertThat(history.inputLog().outOfService("s", hour(19))).isEmpty();
        assertThat(history.inputLog().outOfService("s", hour(20))).containsExactly("p");
        assertThat(history.inputLog().outOfService("s", hour(30))).isEmpty();
    }
}
