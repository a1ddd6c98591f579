package io.backsight.history;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.AgroalConnectionPoolConfiguration;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.api.security.SimplePassword;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;

/** A pool of connections. Making one does not connect, so the service starts without its database. */
public final class Database implements AutoCloseable {
    private static final int CONNECTIONS = 12;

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
    public void migrate() {
        Migrations.apply(pool);
        migrated = true;
    }

    /** Work inside one transaction. */
    interface Work<T> {
        T run(Sql sql) throws SQLException;
    }

    <T> T transaction(Work<T> work) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            // For reads too: only inside a transaction does PostgreSQL stream a result.
            connection.setAutoCommit(false);
            try {
                T result = work.run(new Sql(connection));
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

    <T> T read(Work<T> work) {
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
