package io.backsight.history;

/** Everything that can be asked of history. Each question throws {@link HistoryUnavailable} while the database is out of reach. */
public record History(Sites sites, Readings readings, Results results, Alarms alarms, Journal journal) {
    static History in(Database database) {
        return new History(
                new Sites(database),
                new Readings(database),
                new Results(database),
                new Alarms(database),
                new Journal(database));
    }
}
