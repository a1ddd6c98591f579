package io.backsight.alarm;

import io.backsight.message.Message;
import io.backsight.site.AlarmSettings;
import io.backsight.site.Point;
import io.backsight.site.Site;
import io.backsight.state.Store;
import java.util.function.Consumer;

/** What every rule works with. */
record Context(Site site, Store store, Ledger ledger, Points points, Expectations expectations, Words words) {

    static Context of(Site site, Store store, Consumer<Message> out) {
        Points points = new Points(site, store);
        return new Context(
                site,
                store,
                new Ledger(site, store, out),
                points,
                new Expectations(store, points),
                new Words(site.timeZone()));
    }

    AlarmSettings settings() {
        return site.alarms();
    }

    Scale scale(Point point, double limit) {
        return Scale.of(limit, points.noise(point), site.alarms());
    }
}
