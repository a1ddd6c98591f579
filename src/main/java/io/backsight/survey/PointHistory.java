package io.backsight.survey;

import io.backsight.site.Point;
import io.backsight.site.Unit;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What people have done to points: new baselines, and times out of service. It gives a reading its meaning. */
public final class PointHistory {
    private static final String PREFIX = Keys.of("point");

    private final Store store;
    private final Map<String, Entries> byPoint = new HashMap<>();

    /** One point's record, in time order. */
    record Entries(String point, List<Baseline> baselines, List<Service> services) {}

    /** From this time on, {@code reads} stands for {@code settlementMm}. */
    public record Baseline(long time, double reads, double settlementMm) {}

    public record Service(long time, boolean inService) {}

    public PointHistory(Store store) {
        this.store = store;
        for (Map.Entry<String, Entries> entry :
                store.range(PREFIX, Keys.end(PREFIX), Integer.MAX_VALUE, Entries.class)) {
            byPoint.put(entry.getValue().point(), entry.getValue());
        }
    }

    public double settlementMm(Point point, long time, double value, @Nullable Unit unit) {
        double movement = point.movementMm(value, unit);
        Entries entries = byPoint.get(point.id());
        for (int i = entries == null ? -1 : entries.baselines().size() - 1; entries != null && i >= 0; i--) {
            Baseline baseline = entries.baselines().get(i);
            if (baseline.time() <= time) {
                return movement - point.movementMm(baseline.reads(), null) + baseline.settlementMm();
            }
        }
        return movement;
    }

    /** Today. An action is added only once its time has come. */
    public boolean inService(Point point) {
        Entries entries = byPoint.get(point.id());
        return entries == null
                || entries.services().isEmpty()
                || entries.services().get(entries.services().size() - 1).inService();
    }

    public boolean inService(Point point, long time) {
        Entries entries = byPoint.get(point.id());
        boolean inService = true;
        for (Service service : entries == null ? List.<Service>of() : entries.services()) {
            inService = service.time() <= time ? service.inService() : inService;
        }
        return inService;
    }

    /** No more points than this can be out of service at once. */
    public int mostOutOfService() {
        return byPoint.size();
    }

    public void add(Point point, Baseline baseline) {
        Entries entries = entries(point);
        save(new Entries(point.id(), inOrder(entries.baselines(), baseline, Baseline::time), entries.services()));
    }

    public void add(Point point, Service service) {
        Entries entries = entries(point);
        save(new Entries(point.id(), entries.baselines(), inOrder(entries.services(), service, Service::time)));
    }

    private Entries entries(Point point) {
        return byPoint.getOrDefault(point.id(), new Entries(point.id(), List.of(), List.of()));
    }

    private void save(Entries entries) {
        byPoint.put(entries.point(), entries);
        store.put(Keys.of("point", entries.point()), entries);
    }

    private static <T> List<T> inOrder(List<T> entries, T added, ToLongFunction<T> time) {
        return Stream.concat(
                        entries.stream().filter(entry -> time.applyAsLong(entry) != time.applyAsLong(added)),
                        Stream.of(added))
                .sorted(Comparator.comparingLong(time))
                .toList();
    }
}
