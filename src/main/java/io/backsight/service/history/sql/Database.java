package io.backsight.service.history.sql;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.AgroalConnectionPoolConfiguration;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.security.SimplePassword;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;

/** A pool of connections. Making one does not connect, so the service starts without its database. */
public final class Database implements AutoCloseable {
    private static final int CONNECTIONS = 12; // Chosen: enough for the writer, eight exports and a few pages.
    private static final int COMPACT_BELOW_PERCENT = 70; // Chosen, with the next, to keep each pause short.
    private static final int COMPACT_BYTES = 1 << 20;

    private final DatabaseAddress address;
    private final AgroalDataSource pool;
    private volatile boolean migrated;

    public Database(DatabaseAddress address) {
        this.address = address;
        try {
            pool = AgroalDataSource.from(new AgroalDataSourceConfigurationSupplier()
                    .connectionPoolConfiguration(connections -> connections
                            .maxSize(CONNECTIONS)
                            .acquisitionTimeout(Duration.ofSeconds(5))
                            .connectionValidator(
                                    AgroalConnectionPoolConfiguration.ConnectionValidator.defaultValidatorWithTimeout(
                                            3))
                            .validateOnBorrow(true)
                            .connectionFactoryConfiguration(factory -> {
                                address.properties().forEach((name, value) -> {
                                    if (name.equals("password")) {
                                        factory.credential(new SimplePassword(value));
                                    } else {
                                        factory.jdbcProperty(name, value);
                                    }
                                });
                                return factory.jdbcUrl(address.url()).connectionProviderClassName(address.driver());
                            })));
        } catch (SQLException e) {
            throw unavailable(e);
        }
    }

    /** Brings the tables up to this release. Reads are refused until it has succeeded once. */
    public void migrate() throws SQLException {
        Migrations.apply(pool, address.isPostgres(), ReadingUpgrade.AFTER_VERSION);
        ReadingUpgrade.run(this);
        Migrations.apply(pool, address.isPostgres(), "latest");
        migrated = true;
    }

    /**
     * Does a bounded piece of H2's housekeeping, which {@code WRITE_DELAY=0} turns off. Without it, each small commit leaves a
     * block that one live row keeps from being used again.
     */
    public void compact() throws SQLException {
        if (!address.isPostgres()) {
            try (Connection connection = pool.getConnection()) {
                MVStore file = ((SessionLocal)
                                connection.unwrap(JdbcConnection.class).getSession())
                        .getDatabase()
                        .getStore()
                        .getMvStore();
                if (file.compact(COMPACT_BELOW_PERCENT, COMPACT_BYTES)) {
                    file.commit();
                }
            }
        }
    }

    /** The bytes that the tables take on disk. */
    public long size() {
        return read(sql -> address.isPostgres()
                ? sql.first(
                                "select coalesce(sum(pg_total_relation_size(c.oid)), 0) from pg_class c"
                                        + " join pg_namespace n on n.oid = c.relnamespace"
                                        + " where c.relkind = 'r' and n.nspname = current_schema()",
                                row -> row.getLong(1))
                        .orElseThrow()
                : sql.first(
                                "select setting_value from information_schema.settings where setting_name = 'info.FILE_SIZE'",
                                row -> Long.parseLong(row.getString(1)))
                        .orElseThrow());
    }

    /** Work inside one transaction. */
    public interface Work<T> {
        T run(Sql sql) throws SQLException;
    }

    public <T> T transaction(Work<T> work) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            // For reads too: only inside a transaction does PostgreSQL stream a result.
            connection.setAutoCommit(false);
            try {
                T result = work.run(new Sql(connection, address.isPostgres()));
                connection.commit();
                return result;
            } catch (SQLException | RuntimeException | Error e) {
                try {
                    connection.rollback();
                } catch (SQLException lost) {
                    e.addSuppressed(lost);
                }
                throw e;
            }
        }
    }

    public <T> T read(Work<T> work) {
        if (!migrated) {
            throw new HistoryUnavailable("the database has not been reached yet", null);
        }
        try {
            return transaction(work);
        } catch (SQLException e) {
            throw unavailable(e);
        }
    }

    private HistoryUnavailable unavailable(SQLException cause) {
        return new HistoryUnavailable(address + ": " + cause.getMessage(), cause);
    }

    @Override
    public void close() {
        pool.close();
    }

    @Override
    public String toString() {
        return address.toString();
    }
}
