package io.backsight.tunnel;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;

/** The loads that a beam can carry, by the name of their model. */
final class Loads {
    private static final Map<String, BiFunction<Inputs.Owner, Structure, Load>> READERS = Map.of(
            "surcharge", Surcharge::new,
            "excavation", Excavation::new,
            "dewatering", Dewatering::new,
            "over-crossing", OverCrossing::new,
            "under-crossing", UnderCrossing::new);

    private Loads() {}

    static Set<String> names() {
        return READERS.keySet();
    }

    static Load read(Inputs.Owner keys, Structure structure) {
        return Objects.requireNonNull(READERS.get(keys.fields().choice("model", names())))
                .apply(keys, structure);
    }
}
