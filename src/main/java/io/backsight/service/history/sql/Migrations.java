package io.backsight.service.history.sql;

import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.resource.LoadableResource;
import org.jspecify.annotations.Nullable;

/**
 * The Flyway scripts in db/migration. They are listed because Quarkus replaces Flyway's class path search. H2 cannot roll a
 * script back, and runs it again after a stop, so each statement of an upgrade must be safe to repeat.
 */
final class Migrations implements ResourceProvider {
    static final List<String> SCRIPTS = List.of(
            "V1__history.sql",
            "V2__incidents.sql",
            "V3__postgresql_json.sql",
            "V4__site_audit.sql",
            "V5__schemes.sql",
            "V6__reading_sets.sql",
            "V7__h2_reading_view.sql",
            "V7__postgresql_reading_view.sql",
            "V8__all_readings.sql");

    private final List<String> scripts;

    private Migrations(boolean postgres) {
        // A script that names one of the databases is not run on the other.
        String other = postgres ? "__h2_" : "__postgresql_";
        scripts = SCRIPTS.stream().filter(name -> !name.contains(other)).toList();
    }

    /** {@code version} is the last to apply, or {@code latest}. */
    static void apply(DataSource database, boolean postgres, String version) {
        Flyway.configure()
                .dataSource(database)
                .target(version)
                .resourceProvider(new Migrations(postgres))
                .javaMigrationClassProvider(List::of)
                .load()
                .migrate();
    }

    @Override
    public @Nullable LoadableResource getResource(String name) {
        return scripts.contains(name) ? new Script(name) : null;
    }

    @Override
    public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
        return scripts.stream()
                .filter(name ->
                        name.startsWith(prefix) && Arrays.stream(suffixes).anyMatch(name::endsWith))
                .<LoadableResource>map(Script::new)
                .toList();
    }

    private static final class Script extends LoadableResource {
        private final String name;

        Script(String name) {
            this.name = name;
        }

        @Override
        public Reader read() {
            return new InputStreamReader(
                    Objects.requireNonNull(Migrations.class.getResourceAsStream("/" + getAbsolutePath())),
                    StandardCharsets.UTF_8);
        }

        @Override
        public String getAbsolutePath() {
            return "db/migration/" + name;
        }

        @Override
        public String getAbsolutePathOnDisk() {
            return getAbsolutePath();
        }

        @Override
        public String getFilename() {
            return name;
        }

        @Override
        public String getRelativePath() {
            return name;
        }
    }
}
