package io.backsight.service.stream.store;

import io.backsight.state.Keys;
import io.backsight.state.Store;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * How far into each input partition one task's state has got. Kafka forgets a stopped group's offsets after a week, and
 * then gives it all its input again; these marks are in the state itself, so what it has applied is passed over.
 *
 * <p>An offset alone could also be that of a new record, in a topic that was made again or has lost its tail. So a
 * record counts as applied only if its topic has the same id, and it is no newer than those that were.
 */
public final class AppliedOffsets {
    private static final String PREFIX = Keys.of("o");

    private final Store store;
    private final UnaryOperator<String> lookUpId;

    /**
     * A place in an input partition.
     *
     * @param part which of the batches that its record was split into
     * @param timestamp its record's; in a mark, the latest of all up to there
     */
    public record Position(String topic, int partition, long offset, int part, long timestamp) {
        private boolean upTo(Position mark) {
            return offset < mark.offset || (offset == mark.offset && part <= mark.part);
        }
    }

    record Mark(String topicId, Position position) {}

    /** {@code lookUpId} gives the id that Kafka has for a topic's name. */
    public AppliedOffsets(Store store, UnaryOperator<String> lookUpId) {
        this.store = store;
        this.lookUpId = lookUpId;
    }

    /** Marks a position as applied. False if it had been already. */
    public boolean advanceTo(Position next) {
        String key = key(next);
        String id = lookUpId.apply(next.topic());
        Mark mark = store.get(key, Mark.class);
        long latest = next.timestamp();
        if (mark != null && mark.topicId().equals(id)) {
            if (next.upTo(mark.position())
                    && next.timestamp() <= mark.position().timestamp()) {
                return false;
            }
            latest = Math.max(latest, mark.position().timestamp());
        }
        store.put(key, new Mark(id, new Position(next.topic(), next.partition(), next.offset(), next.part(), latest)));
        return true;
    }

    /** For input that release 0.1.0 applied, which left no marks. A partition that has one keeps it. */
    public void assume(List<Position> applied) {
        applied.stream()
                .filter(each -> store.get(key(each), Mark.class) == null)
                .forEach(this::advanceTo);
    }

    private static String key(Position position) {
        return PREFIX + Keys.of(position.topic(), Integer.toString(position.partition()));
    }
}
