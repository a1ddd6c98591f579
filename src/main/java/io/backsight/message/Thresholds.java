package io.backsight.message;

import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The levels that each point of a section is held to. */
public record Thresholds(String site, String section, Instant asOf, List<ForPoint> points) implements Message {

    /**
     * One point's thresholds; each is null where it has nothing to go on.
     *
     * @param limit the engineer's settlement levels, which no fit changes
     * @param heave the engineer's heave levels, as positive mm upwards
     * @param stage the reading today that would put the point on course for each level
     * @param expected the band for the next reading
     */
    public record ForPoint(
            String point,
            @Nullable Levels limit,
            @Nullable Levels heave,
            @Nullable Levels stage,
            @Nullable Band expected) {}

    /** Rising levels of concern. */
    public record Levels(
            @JsonSerialize(using = TenDigits.class) double yellow,
            @JsonSerialize(using = TenDigits.class) double orange,
            @JsonSerialize(using = TenDigits.class) double red) {}

    /** A range of readings. */
    public record Band(
            @JsonSerialize(using = TenDigits.class) double low,
            @JsonSerialize(using = TenDigits.class) double high) {}
}
