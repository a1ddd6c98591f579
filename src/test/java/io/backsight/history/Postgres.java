package io.backsight.history;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;

/** A database of its own in a real PostgreSQL, which one JVM's tests share. */
public record Postgres(String name) {
    private static EmbeddedPostgres server;
    private static int made;

    public static synchronized Postgres fresh() {
        try {
            if (server == null) {
                server = EmbeddedPostgres.builder()
                        .setPGStartupWait(Duration.ofMinutes(2))
                        .start();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String name = "history" + ++made;
        new Postgres("postgres").execute("create database " + name);
        return new Postgres(name);
    }

    public String url() {
        return "jdbc:postgresql://127.0.0.1:" + server.getPort() + "/" + name + "?user=postgres";
    }

    DatabaseAddress address() {
        return DatabaseAddress.postgres(url(), null);
    }

    /** An outage cuts every connection, and refuses new ones. */
    public void reachable(boolean reachable) {
        Postgres admin = new Postgres("postgres");
        admin.execute("alter database " + name + " allow_connections " + reachable);
        if (!reachable) {
            admin.execute("select pg_terminate_backend(pid) from pg_stat_activity where datname = '" + name + "'");
        }
    }

    public void execute(String script) {
        try (Connection connection = DriverManager.getConnection(url());
                Statement statement = connection.createStatement()) {
            statement.execute(script);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
