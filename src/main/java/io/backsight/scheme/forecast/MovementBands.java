package io.backsight.scheme.forecast;

import io.backsight.forecast.SkewedInterval;
import io.backsight.message.Estimate;
import io.backsight.scheme.fit.LinearMovement;
import io.backsight.scheme.fit.PointFit;
import io.backsight.scheme.fit.ReachEstimate;
import io.backsight.scheme.ground.When;
import io.backsight.site.Site;
import java.util.HashMap;
import java.util.Map;

/** Gives a reach's movements their intervals, with an allowance for the model's own error. */
public final class MovementBands {
    /**
     * That error, as shares of the movement: of what has been seen, of the final value, and of what is to come. These
     * and the next two are tuned on simulated schemes.
     */
    private static final double CURRENT_ERROR = 0.02;

    private static final double FINAL_ERROR = 0.03;
    private static final double REMAINING_ERROR = 0.03;

    /** No forecast is closer than this share of the stated noise, however small the movement. */
    private static final double NOISE_SHARE = 0.3;

    /** Doubt of a movement is skewed as doubt of a loss is, except where that loss is under about this, in percent. */
    private static final double SMALL_LOSS = 0.25;

    private final ReachEstimate estimate;
    private final double floor;
    private final double inflation;
    private final Map<PointFit, Present> presents = new HashMap<>();

    /** A movement with its deviation, and the shape of its interval. */
    public record Band(double value, double sd, SkewedInterval shape) {
        public Estimate estimate() {
            return shape.estimate(value, sd);
        }
    }

    /** {@code inflation} widens the outer side, where readings have been running ahead of forecasts. */
    public MovementBands(Site site, ReachEstimate estimate, double inflation) {
        this.estimate = estimate;
        this.inflation = inflation;
        floor = NOISE_SHARE * site.noiseMm();
    }

    /** A place's movement today. */
    private record Present(LinearMovement movement, double variance) {}

    private Present present(PointFit place) {
        return presents.computeIfAbsent(place, key -> {
            LinearMovement now = place.movement(When.on(estimate.faces().today()));
            return new Present(now, estimate.variance(now));
        });
    }

    public Band current(PointFit place) {
        return current(present(place));
    }

    /** On a day that has come. */
    Band on(PointFit place, double day) {
        LinearMovement then = place.movement(When.on(day));
        return current(new Present(then, estimate.variance(then)));
    }

    private Band current(Present now) {
        return band(now.movement, now.variance, now, Math.hypot(CURRENT_ERROR * now.movement.value, floor), 1);
    }

    public Band ultimate(PointFit place) {
        LinearMovement end = place.movement(When.FINAL);
        double remaining = end.value - present(place).movement.value;
        return band(place, end, Math.hypot(Math.hypot(FINAL_ERROR * end.value, REMAINING_ERROR * remaining), floor));
    }

    /** Of a place's movement at some moment, with an allowance that the caller has worked out, as a deviation. */
    Band band(PointFit place, LinearMovement movement, double allowance) {
        return band(movement, estimate.variance(movement), present(place), allowance, inflation);
    }

    private static Band band(LinearMovement movement, double variance, Present now, double allowance, double widening) {
        double sd = Math.hypot(Math.sqrt(variance), allowance);
        double size = Math.max(1e-9, Math.hypot(movement.value, SMALL_LOSS * movement.perPct));
        if (!Double.isFinite(sd + size)) {
            throw new ArithmeticException("the model gave a value that is not finite");
        }
        return new Band(
                movement.value,
                sd,
                SkewedInterval.of(
                        movement.value, variance, now.movement.value, now.variance, size, allowance, widening));
    }
}
