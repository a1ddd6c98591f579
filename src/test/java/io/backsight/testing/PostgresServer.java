package io.backsight.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;

/** A real PostgreSQL that can be stopped, and started again on the same port and data. */
public final class PostgresServer implements AutoCloseable {
    private final Path folder = JavaProcess.temporaryFolder();
    private final int port = JavaProcess.freePort();
    private EmbeddedPostgres server;

    public PostgresServer start() throws IOException {
        server = EmbeddedPostgres.builder()
                .setDataDirectory(folder)
                .setCleanDataDirectory(false)
                .setPort(port)
                .setServerConfig("synchronous_commit", "on")
                .setPGStartupWait(RunningService.PATIENCE)
                .start();
        return this;
    }

    public String url() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres";
    }

    public void stop() throws IOException {
        if (server != null) {
            server.close();
        }
    }

    @Override
    public void close() throws IOException {
        stop();
        JavaProcess.delete(folder);
    }
}
