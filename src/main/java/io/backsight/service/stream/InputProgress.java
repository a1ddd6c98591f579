package io.backsight.service.stream;

import io.backsight.service.kafka.LiveInput;
import io.backsight.service.stream.store.AppliedOffsets.Position;
import java.util.List;

/** What the topology needs to know of its input topics, beyond the records themselves. */
interface InputProgress {
    /** Whether everything that the broker had a moment ago has been processed. */
    boolean caughtUp();

    /** Where the group stood when this process started, once all up to there has reached its site; until then empty. */
    List<Position> appliedAtStart();

    /** How this process is coping with live readings. */
    LiveInput live();

    /** The id that tells a topic from an earlier one of the same name. */
    String topicId(String topic);
}
