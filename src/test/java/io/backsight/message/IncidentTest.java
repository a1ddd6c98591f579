package io.backsight.message;

import static io.backsight.message.Alarm.Level.ORANGE;
import static io.backsight.message.Alarm.Level.RED;
import static io.backsight.message.Alarm.Level.YELLOW;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IncidentTest {
    private static final Instant TIME = Instant.parse("2026-03-01T00:00:00Z");

    /** {@code what} is a rule, a quantity, a section and a point, with a dash for none. */
    private static Alarm alarm(
            String incident, String what, Alarm.Level level, Alarm.Level confirmed, double value, boolean taken) {
        String[] parts = what.split(" ", -1);
        return new Alarm(
                "s",
                parts[2].equals("-") ? null : parts[2],
                TIME,
                incident + what,
                1,
                parts[3].equals("-") ? null : parts[3],
                Alarm.Rule.valueOf(parts[0]),
                parts[1],
                level,
                Alarm.State.RAISED,
                level == confirmed,
                "",
                value,
                30.0,
                TIME,
                TIME,
                taken,
                null,
                null,
                null,
                confirmed,
                incident,
                confirmed == RED ? (int) ((value - 30) / 7.5) : 0,
                null);
    }

    private static Alarm settled(String incident, Alarm.Level level, Alarm.Level confirmed, boolean taken) {
        return alarm(incident, "LIMIT settlementMm A p", level, confirmed, 31, taken);
    }

    @Test
    void aConfirmedRedComesFirstEvenOnceItIsTaken() {
        List<Alarm> alarms = List.of(
                settled("yellow", YELLOW, YELLOW, false),
                settled("orange, taken", ORANGE, ORANGE, true),
                settled("orange", ORANGE, ORANGE, false),
                settled("blunder", RED, null, false),
                settled("worsening", RED, ORANGE, false),
                settled("red, taken", RED, RED, true));

        assertThat(Incident.of(alarms))
                .extracting(Incident::id)
                .containsExactly("red, taken", "worsening", "blunder", "orange", "orange, taken", "yellow");
    }

    @Test
    void theRedThatIsFurthestPastItsLimitComesFirst() {
        List<Alarm> alarms = List.of(
                alarm("a", "LIMIT settlementMm A p", RED, RED, 31, false),
                alarm("b", "LIMIT settlementMm B q", RED, RED, 89, false));

        assertThat(Incident.of(alarms)).extracting(Incident::id).containsExactly("b", "a");
    }

    @Test
    void aBlunderAtOnePointDoesNotHideWhatIsConfirmedAtAnother() {
        Incident incident = Incident.of(List.of(
                        alarm("i", "LIMIT settlementMm A p", RED, null, 300, false),
                        alarm("i", "LIMIT settlementMm A q", ORANGE, ORANGE, 26, false)))
                .get(0);

        assertThat(incident.level()).isEqualTo(RED);
        assertThat(incident.confirmedLevel()).isEqualTo(ORANGE);
        assertThat(incident.pages()).isTrue();
    }

    @Test
    void theLargestMeasuredMovementLeads() {
        Incident incident = Incident.of(List.of(
                        alarm("i", "DEVIATION departureMm A p", RED, RED, 90, false),
                        alarm("i", "LIMIT settlementMm A p", RED, RED, 31, false),
                        alarm("i", "LIMIT settlementMm A q", RED, RED, 45, false)))
                .get(0);

        assertThat(incident.alarms()).extracting(Alarm::value).containsExactly(45.0, 31.0, 90.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LIMIT settlementMm A p; RATE rateMmPerDay A q | Settlement at point p in section A
            LIMIT heaveMm A p; LIMIT heaveMm A q; DEVIATION datumMm A - | Heave at 2 points in section A, with a possible datum shift
            FORECAST settlementMm A - | Settlement likely to pass its limit in section A
            SILENCE silenceHours B -; SILENCE silenceHours A -; SILENCE silenceHours C - | No readings in sections A, B and C
            SILENCE silenceHours A -; SILENCE silenceHours - - | No readings on the site
            """)
    void aTitleSaysWhatAndWhere(String alarms, String title) {
        List<Alarm> all = Stream.of(alarms.split("; ", -1))
                .map(what -> alarm("i", what, ORANGE, ORANGE, 26, false))
                .toList();

        assertThat(Incident.of(all)).extracting(Incident::title).containsExactly(title);
    }
}
