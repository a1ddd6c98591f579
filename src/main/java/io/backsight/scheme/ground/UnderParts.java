package io.backsight.scheme.ground;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One drive under a building, as the sum of its {@link Portion}s, which have one face. A fitted drive has only one. */
public record UnderParts(List<DriveUnderWalls.Under> parts) {
    /** As {@link DriveUnderWalls.Under#front}. */
    public double front(Advance advance) {
        return parts.get(0).front(advance);
    }

    /** As {@link DriveUnderWalls.Under#movement}. */
    public WallSamples.@Nullable Movement movement(Advance advance, @Nullable Double evenLossPct) {
        WallSamples.Movement sum = null;
        for (DriveUnderWalls.Under part : parts) {
            sum = WallSamples.Movement.sum(sum, part.movement(advance, evenLossPct));
        }
        return sum;
    }
}
