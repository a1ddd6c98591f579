package io.backsight.service.history;

import static io.backsight.service.history.SampleMessages.ALL;
import static io.backsight.service.history.SampleMessages.SECTION;
import static io.backsight.service.history.SampleMessages.hour;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.backsight.message.AcceptedReading;
import io.backsight.message.Alarm;
import io.backsight.message.Incident;
import io.backsight.service.history.Results.Kind;
import io.backsight.service.history.ingest.TestHistory;
import io.backsight.service.history.sql.Database;
import io.backsight.service.history.sql.DatabaseAddress;
import io.backsight.service.history.sql.Sql;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens the databases that release 0.1.0 left after {@link SampleMessages#everything()}: H2's own file, and PostgreSQL's as {@code pg_dump
 * --inserts --no-owner} wrote it, less its comments and settings. Never change them. They hold Flyway's checksums, so an edit to a released migration fails here too.
 */
class FrozenHistoryTest {
    private static final Path RELEASE = Path.of("src", "test", "resources", "history", "0.1.0");
    private static final String SETS_THAT_REFUSE_THE_SECOND_SECTION = """
            create table reading_set (section_key bigint, as_of bigint, point_keys bigint array, sent_values double precision array,
                settlements_mm double precision array, received_ats bigint array, log_offsets bigint array, statuses varchar array,
                units varchar array, primary key (section_key, as_of), constraint cut_short check (section_key <> 1))""";

    @ParameterizedTest
    @EnumSource(TestHistory.Engine.class)
    void aReleasedDatabaseIsReadAndCarriedOn(TestHistory.Engine engine, @TempDir Path folder) throws Exception {
        try (TestHistory db = new TestHistory(engine == TestHistory.Engine.H2 ? embedded(folder) : postgres())) {
            History history = db.history;
            assertThat(db.storedOffsets()).containsEntry(TestHistory.PARTITION, 13L);
            assertThat(history.sites().find("s").orElseThrow().site().points()).containsOnlyKeys("p", "测点");
            assertThat(history.sites().revisions("s", ALL).items())
                    .extracting(Sites.Revision::by)
                    .containsExactly("engineer");
            assertThat(history.readings().held("s", ALL).items())
                    .extracting(Readings.Held::point)
                    .containsExactly("stray");
            assertThat(history.inputLog()
                            .progressAt("s", "left", null)
                            .orElseThrow()
                            .chainage())
                    .isEqualTo(15601.2);
            assertThat(history.inputLog().outOfService("s", hour(2))).containsExactly("p");
            assertThat(history.inputLog().rejected("s", ALL).items())
                    .map(each -> each.path("original").asText())
                    .containsExactly("{");
            assertThat(Stream.of(Kind.FIT, Kind.FORECAST, Kind.THRESHOLDS))
                    .allMatch(kind ->
                            history.results().at(kind, "s", "A", hour(1)).isPresent());
            assertThat(history.alarms().events("a1"))
                    .extracting(Alarm::level)
                    .containsExactly(Alarm.Level.YELLOW, Alarm.Level.RED);

            Incident standing = history.incidents().active("s", null).get(0);
            assertThat(standing.alarms()).extracting(Alarm::id).containsExactly("a1");
            assertThat(standing.confirmedLevel()).isEqualTo(Alarm.Level.RED);
            db.write(SampleMessages.alarm("a1", 3, 3, "yellow", "cleared"));
            assertThat(history.incidents()
                            .find(standing.id(), null)
                            .orElseThrow()
                            .level())
                    .isEqualTo(Alarm.Level.RED);

            db.write(SampleMessages.reading("A", "测点", 1, 3, AcceptedReading.Status.CORRECTED));

            assertThat(history.readings().page(SECTION, ALL, true).items())
                    .extracting(StoredReading::point, StoredReading::value, StoredReading::latest)
                    .containsExactly(
                            tuple("p", 1.5, false),
                            tuple("p", 1.25, true),
                            tuple("测点", 2.5, false),
                            tuple("测点", 3.0, true));
        }
    }

    /** The first run is stopped by a constraint, when it has copied some pieces. */
    @ParameterizedTest
    @EnumSource(TestHistory.Engine.class)
    void anUpgradeThatIsCutShortCarriesOnAndChangesNoReading(TestHistory.Engine engine, @TempDir Path folder)
            throws Exception {
        boolean h2 = engine == TestHistory.Engine.H2;
        DatabaseAddress address = h2 ? embedded(folder) : postgres();
        List<String> before;
        try (Database old = new Database(address)) {
            before = old.transaction(sql -> {
                sql.update(
                        "insert into reading select case when x <= 10500 then -1 else 1 end, x / 7, x % 7 - 3, x / 3.0, x / -7.0, x + 5, x,"
                                + " case when x % 20 = 0 then 'corrected' else 'accepted' end, case when x % 30 = 0 then 'm' end from "
                                + (h2 ? "system_range" : "generate_series") + "(1, 10600) n (x)");
                sql.update(SETS_THAT_REFUSE_THE_SECOND_SECTION);
                return readings(sql);
            });
            assertThatThrownBy(old::migrate).hasMessageContaining("cut_short");
            old.transaction(sql -> sql.update("alter table reading_set drop constraint cut_short"));
        }

        try (TestHistory db = new TestHistory(address)) {
            assertThat(db.database.read(FrozenHistoryTest::readings))
                    .hasSize(10_602)
                    .isEqualTo(before);
        }
    }

    /** H2 keeps what a script had done before a stop, and Flyway has no record of it. */
    @ParameterizedTest
    @ValueSource(strings = {"V2__incidents", "V4__site_audit", "V5__schemes", "V6__reading_sets"})
    void anEmbeddedUpgradeCarriesOnAfterAStopInAnyScript(String script, @TempDir Path folder) throws Exception {
        DatabaseAddress address = embedded(folder);
        String statements = Files.readString(Path.of("src", "main", "resources", "db", "migration", script + ".sql"));
        List<String> before;
        try (Database old = new Database(address)) {
            before = old.transaction(FrozenHistoryTest::readings);
            old.transaction(sql -> sql.update(statements));
        }

        try (TestHistory db = new TestHistory(address)) {
            assertThat(db.database.read(FrozenHistoryTest::readings)).hasSize(2).isEqualTo(before);
        }
    }

    @Test
    void aUsersOwnViewsAndGrantsOutliveTheUpgrade() throws Exception {
        DatabaseAddress address = postgres();
        try (Database old = new Database(address)) {
            old.transaction(sql -> sql.update(
                    "create view deepest with (security_barrier) as select max(reading.settlement_mm) as mm from reading;"
                            + " create view newest as select * from all_readings where latest;"
                            + " grant select on reading, all_readings to pg_monitor"));
        }

        try (TestHistory db = new TestHistory(address)) {
            db.write(SampleMessages.reading("p", 2, 9));
            Optional<List<Object>> seen = db.database.read(sql -> sql.first(
                    "select mm, (select count(*) from newest), has_table_privilege('pg_monitor', 'reading', 'select'),"
                            + " has_table_privilege('pg_monitor', 'all_readings', 'select') from deepest",
                    row -> List.of(row.getDouble(1), row.getInt(2), row.getBoolean(3), row.getBoolean(4))));
            assertThat(seen).contains(List.of(9.0, 3, true, true));
            Optional<String> options = db.database.read(sql -> sql.first(
                    "select reloptions::text from pg_class where relname = 'deepest'", row -> row.getString(1)));
            assertThat(options).contains("{security_barrier=true}");
        }
    }

    private static List<String> readings(Sql sql) throws SQLException {
        return sql.list(
                "select concat_ws('|', section_key, as_of, point_key, sent_value, settlement_mm, received_at, log_offset, status, unit)"
                        + " from reading order by section_key, as_of, point_key",
                row -> row.getString(1));
    }

    private static DatabaseAddress embedded(Path folder) throws IOException {
        try (InputStream file = new GZIPInputStream(Files.newInputStream(RELEASE.resolve("history.mv.db.gz")))) {
            Files.copy(file, folder.resolve("history.mv.db"));
        }
        return DatabaseAddress.embedded(folder);
    }

    private static DatabaseAddress postgres() throws IOException {
        Postgres postgres = Postgres.fresh();
        postgres.execute(Files.readString(RELEASE.resolve("postgresql.sql")));
        return postgres.address();
    }
}
