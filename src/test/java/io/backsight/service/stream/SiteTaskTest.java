package io.backsight.service.stream;

import static io.backsight.service.stream.Rig.array;
import static io.backsight.service.stream.Rig.reading;
import static io.backsight.service.stream.Rig.site;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.backsight.message.AcceptedReading;
import io.backsight.message.AcceptedSite;
import io.backsight.message.Alarm;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Message;
import io.backsight.message.Rejected;
import io.backsight.monitor.FitExecutor;
import io.backsight.service.kafka.Topics;
import io.backsight.service.stream.store.Codec;
import io.backsight.simulation.DrivePlan;
import io.backsight.simulation.DriveSimulation;
import io.backsight.simulation.Works;
import io.backsight.site.Action;
import io.backsight.state.Keys;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.MockProcessorContext.CapturedPunctuator;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SiteTaskTest {
    /** As the service's threads are to the engine, were they infinitely quick. */
    @SuppressWarnings("UnnecessaryMethodReference") // It leaves out inline(), which is the point.
    private static final FitExecutor ENDING_AT_ONCE = FitExecutor.INLINE::start;

    @AutoClose
    private final Rig rig = new Rig();

    @Test
    void aSlowSitesBacklogDelaysNoOtherAndKeepsItsOrder() {
        rig.define(site("slow", 1000));
        rig.define(site("live", 30));
        rig.cost = Duration.ofMillis(10);
        rig.readings(array(IntStream.range(0, 300).mapToObj(i -> reading("slow", "A1", i, i / 100.0))));
        rig.readings(reading("live", "A1", 0, 31));

        assertThat(rig.all(Alarm.class)).extracting(Alarm::site).containsExactly("live");
        assertThat(readingsOf("slow")).hasSizeBetween(1, 20);
        assertThat(rig.registry.get("backsight.queued.events").gauge().value())
                .isEqualTo(300 - readingsOf("slow").size());

        rig.pass(Duration.ofMillis(50));
        assertThat(readingsOf("slow")).hasSizeLessThan(50);
        rig.restart(rig.state());
        IntStream.range(0, 20).forEach(i -> rig.settle());
        assertThat(readingsOf("slow"))
                .containsExactlyElementsOf(
                        IntStream.range(0, 300).mapToObj(i -> i / 100.0).toList());
        assertThat(rig.state().keySet()).noneMatch(key -> key.get()[0] == 'q');
    }

    /** Streams takes one record between two rounds, so a long round holds up all that is still in Kafka. */
    @Test
    void anUploadMakesWayForTheInputBehindItThoughNoLiveReadingHasBeenSeen() {
        rig.define(site("upload", 1000));
        rig.settle();
        rig.cost = Duration.ofMillis(1);
        rig.readings(array(IntStream.range(0, 1000).mapToObj(i -> reading("upload", "A1", i, 1))));
        rig.passBusy(Duration.ofMillis(20));
        int before = readingsOf("upload").size();

        for (int record = 0; record < 10; record++) {
            rig.readings(reading("upload", "A2", record, 1));
            rig.passBusy(Duration.ofMillis(20));
        }

        assertThat(readingsOf("upload").size() - before)
                .as("milliseconds that ten records waited for the queue")
                .isBetween(1, 100);
    }

    @Test
    void aTaskThatStartsAgainLeavesNoScheduleOfItsFormerSelf() {
        MockProcessorContext<String, OutgoingRecord> context = new MockProcessorContext<>();
        context.setCurrentSystemTimeMs(0);
        context.addStateStore(rig.store());
        SiteTask task = new SiteTask(rig.setup);
        task.init(context);
        // A tick before the thread's next poll leaves rounds scheduled too.
        context.scheduledPunctuators().get(0).getPunctuator().punctuate(0);
        context.scheduledPunctuators().get(0).getPunctuator().punctuate(0);

        task.close();

        assertThat(context.scheduledPunctuators()).hasSize(2).allMatch(CapturedPunctuator::cancelled);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLiveCrossingBehindAnUploadDoesNotWaitForItsFits(boolean restarted) {
        // Each fit stands for a long line of quick ones: it is never slow, and does not end.
        FitExecutor busy = new FitExecutor() {
            @Override
            public <T> Run<T> start(Supplier<T> fit, boolean slow) {
                return new Run<>() {
                    @Override
                    public T result() {
                        return fit.get();
                    }

                    @Override
                    public boolean ended() {
                        return false;
                    }
                };
            }
        };
        try (Rig fitting = new Rig(busy)) {
            fitting.define(site("east", 30));
            fitting.cost = Duration.ofMillis(1);
            fitting.readings(array(IntStream.range(0, 10)
                    .mapToObj(i -> reading("east", "A" + (1 + i % 2), i / 2 * 240, 1))));
            fitting.settle();
            assertThat(fitting.all(AcceptedReading.class)).hasSizeLessThan(10);

            fitting.readings(reading("east", "A1", 1440, 31));
            if (restarted) {
                fitting.restart(fitting.state());
                fitting.pass(Duration.ofSeconds(1));
            }
            fitting.pass(Duration.ofSeconds(1));
            fitting.pass(Duration.ofSeconds(1));

            assertThat(fitting.all(AcceptedReading.class)).hasSize(11);
            assertThat(fitting.all(Alarm.class))
                    .extracting(Alarm::rule, Alarm::level)
                    .contains(tuple(Alarm.Rule.LIMIT, Alarm.Level.RED));
        }
    }

    @Test
    void noFitIsPublishedWhileReadingsWaitAndEachArrivesAfterwards() {
        try (Rig busy = new Rig(ENDING_AT_ONCE)) {
            busy.define(site("east", 30));
            busy.settle();
            for (int survey = 0; survey < 5; survey++) {
                int minute = 1436 + survey;
                busy.readings(array(Stream.of(reading("east", "A1", minute, 1), reading("east", "A2", minute, 1))));
                busy.passBusy(Duration.ofMillis(25));
            }
            busy.readings(reading("east", "A1", 1441, 31));
            assertThat(busy.all(Alarm.class)).extracting(Alarm::rule).contains(Alarm.Rule.LIMIT);
            assertThat(busy.all(Forecast.class)).isEmpty();

            busy.pass(Duration.ofMillis(50));
            assertThat(busy.all(Forecast.class)).hasSize(5);
        }
    }

    @Test
    void forecastsStillArriveUnderAFeedThatKeepsChecksLate() {
        try (Rig busy = new Rig(ENDING_AT_ONCE)) {
            busy.define(site("east", 30));
            busy.settle();
            for (int poll = 0; poll < 3; poll++) {
                busy.passBusy(Duration.ofSeconds(1));
                for (int minute = 1430 + 2 * poll; minute < 1432 + 2 * poll; minute++) {
                    busy.readings(array(Stream.of(reading("east", "A1", minute, 1), reading("east", "A2", minute, 1))));
                }
                assertThat(busy.live().late()).isTrue();
                busy.pass(Duration.ofMillis(50));
            }
            assertThat(busy.all(Forecast.class)).hasSizeBetween(1, 5);

            busy.settle();
            assertThat(busy.live().late()).isFalse();
            assertThat(busy.all(Forecast.class)).hasSize(6);
        }
    }

    @Test
    void silenceIsFoundAfterARestartWithNothingArrivingButNotDuringABacklog() {
        rig.define(site("east", 30));
        rig.readings(array(Stream.of(reading("east", "A1", 1439, 1), reading("east", "A2", 1439, 1))));
        rig.settle();
        rig.restart(rig.state());

        rig.caughtUp = false;
        rig.pass(Duration.ofHours(13));
        rig.settle();
        assertThat(rig.all(Alarm.class)).isEmpty();

        rig.caughtUp = true;
        rig.settle();
        assertThat(rig.all(Alarm.class)).extracting(Alarm::rule).containsOnly(Alarm.Rule.SILENCE);
    }

    @Test
    void anUnchangedFileDoesNotUndoALaterRevision() {
        rig.define(site("east", 30), Topics.FOLDER_HEADER, "");
        rig.define(site("east", 20), Topics.BY_HEADER, "night shift");
        rig.restart(rig.state());
        rig.define(site("east", 30), Topics.FOLDER_HEADER, "");
        rig.define(site("east", 25), Topics.FOLDER_HEADER, "");

        assertThat(rig.all(AcceptedSite.class))
                .extracting(site -> site.definition().at("/limits/settlementMm").asDouble(), AcceptedSite::by)
                .containsExactly(tuple(30.0, null), tuple(20.0, "night shift"), tuple(25.0, null));
    }

    @Test
    void anActionReachesItsAlarm() {
        rig.define(site("east", 30));
        rig.readings(reading("east", "A1", 0, 31));
        String id = rig.all(Alarm.class).get(0).id();
        rig.send(new Action(
                "east", Action.Kind.ACKNOWLEDGE, Rig.START, "night shift", "seen", id, null, null, null, null));
        rig.send(new Action(
                "nowhere", Action.Kind.ACKNOWLEDGE, Rig.START, "night shift", "", id, null, null, null, null));

        assertThat(rig.all(Alarm.class))
                .extracting(Alarm::state)
                .containsExactly(Alarm.State.RAISED, Alarm.State.ACKNOWLEDGED);
        assertThat(rig.all(Rejected.class)).extracting(Rejected::code).containsExactly("unknown-site");
    }

    @Test
    void aSiteWhoseStateIsDamagedFailsAloneAndLosesNoBytes() {
        rig.define(site("broken", 30));
        rig.define(site("sound", 30));
        Map<Bytes, byte[]> state = rig.state();
        state.replaceAll((key, value) -> new String(key.get(), UTF_8).startsWith(Keys.of("e", "broken"))
                ? new byte[] {Codec.encode("")[0], -1}
                : value);
        rig.restart(state);
        rig.settle();
        rig.readings(array(Stream.of(reading("broken", "A1", 0, 31), reading("sound", "A1", 0, 31))));

        assertThat(rig.all(Alarm.class)).extracting(Alarm::site).containsExactly("sound");
        assertThat(rig.all(Rejected.class))
                .extracting(Rejected::code, Rejected::original)
                .containsExactly(tuple("internal-error", reading("broken", "A1", 0, 31)));
        assertThat(rig.registry.get("backsight.faults").counter().count()).isPositive();
    }

    @Test
    void stateFromALaterReleaseStopsTheTaskAndRejectsNothing() {
        rig.define(site("east", 30));
        Map<Bytes, byte[]> state = rig.state();
        state.forEach((key, value) -> value[0] += (byte) (key.get()[0] == 'e' ? 1 : 0));
        rig.restart(state);

        assertThatThrownBy(() -> rig.readings(reading("east", "A1", 0, 1)))
                .hasRootCauseInstanceOf(Codec.NewerFormat.class);
        assertThat(rig.all(Rejected.class)).isEmpty();
    }

    @Test
    void aDriveGivesTheSameMessagesAsTheEngineAloneThoughRestartedOften() {
        Works works = new DriveSimulation(
                        DrivePlan.DEFAULT.sized(2, 7, 20, Duration.ofHours(12)).withLimit(6), 3)
                .works();
        rig.define(works.definition().toString());
        for (int i = 0; i < works.events().size(); i++) {
            rig.send(works.events().get(i));
            if (i % 101 == 100) {
                rig.restart(rig.state());
            }
        }
        rig.settle();

        Outcome expected = Outcome.undisturbed(works);
        assertThat(expected.alarms()).isNotEmpty();
        new Outcome(rig.all(Message.class)).assertMatches(expected);
        assertThat(rig.registry.get("backsight.fits").counters().stream()
                        .mapToDouble(counter -> counter.count())
                        .sum())
                .isEqualTo(rig.all(Fit.class).size());
        assertThat(rig.registry.get("backsight.fit.duration").timer().count())
                .isGreaterThanOrEqualTo(rig.all(Fit.class).size());

        Map<String, Forecast> latest = new HashMap<>();
        rig.all(Forecast.class).forEach(forecast -> latest.put(forecast.section(), forecast));
        double[] errors = latest.values().stream()
                .flatMap(forecast -> forecast.score().stream())
                .filter(score -> score.days() == 1)
                .mapToDouble(Forecast.Score::errorMm)
                .sorted()
                .toArray();
        assertThat(rig.registry
                        .get("backsight.forecast.error.mm")
                        .tag("days", "1")
                        .gauge()
                        .value())
                .isBetween(errors[0], errors[1]);
    }

    private List<Double> readingsOf(String site) {
        return rig.all(AcceptedReading.class).stream()
                .filter(reading -> reading.site().equals(site))
                .map(AcceptedReading::value)
                .toList();
    }
}
