package io.backsight.alarm;

import io.backsight.site.Limits;
import io.backsight.site.Point;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The quantities that a single reading is held to, each under the name of its limit. */
@SuppressWarnings("ImmutableEnumChecker")
enum Measure {
    SETTLEMENT("settlementMm", "settlement", Limits::settlementMm, value -> value),
    HEAVE("heaveMm", "heave", Limits::heaveMm, value -> -value),
    HORIZONTAL("horizontalMm", "horizontal movement", Limits::horizontalMm, Math::abs),
    CONVERGENCE("convergenceMm", "change of diameter", Limits::convergenceMm, Math::abs),
    TILT("tiltMmPerM", "tilt", Limits::tiltMmPerM, Math::abs);

    static final List<Measure> ALL = List.of(values());

    final String quantity;
    final String noun;

    private final Function<Limits, @Nullable Double> limit;

    private final DoubleUnaryOperator size;

    Measure(String quantity, String noun, Function<Limits, @Nullable Double> limit, DoubleUnaryOperator size) {
        this.quantity = quantity;
        this.noun = noun;
        this.limit = limit;
        this.size = size;
    }

    static @Nullable Measure named(String quantity) {
        return ALL.stream()
                .filter(measure -> measure.quantity.equals(quantity))
                .findFirst()
                .orElse(null);
    }

    @Nullable
    Double limit(Point point) {
        return limit(point.limits());
    }

    @Nullable
    Double limit(Limits limits) {
        return limit.apply(limits);
    }

    /** A reading as this quantity, which grows towards its limit. */
    double of(double reading) {
        return size.applyAsDouble(reading) + 0.0;
    }
}
