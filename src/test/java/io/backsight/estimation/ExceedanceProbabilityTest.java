package io.backsight.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.backsight.message.Estimate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;

class ExceedanceProbabilityTest {
    @Property(tries = 100, seed = "11")
    void aLognormalIntervalGivesTheLognormalChanceEitherWayUp(
            @ForAll @DoubleRange(min = 0.01, max = 0.9) double sd,
            @ForAll @DoubleRange(min = 1, max = 120) double limit) {
        LogNormalDistribution truth = new LogNormalDistribution(Math.log(30), sd);
        double low = truth.inverseCumulativeProbability(0.05);
        double high = truth.inverseCumulativeProbability(0.95);
        double below = truth.cumulativeProbability(limit);
        assertThat(ExceedanceProbability.of(new Estimate(30, low, high), limit)).isCloseTo(1 - below, within(1e-6));
        assertThat(ExceedanceProbability.of(new Estimate(-30, -high, -low), -limit))
                .isCloseTo(below, within(1e-6));
    }

    @Property(tries = 100, seed = "11")
    void itAgreesWithAnyIntervalAtBothEndsAndTheValue(
            @ForAll @DoubleRange(min = 0.01, max = 50) double lower,
            @ForAll @DoubleRange(min = 0.01, max = 50) double upper) {
        Estimate estimate = new Estimate(20, 20 - lower, 20 + upper);
        assertThat(ExceedanceProbability.of(estimate, estimate.low())).isCloseTo(0.95, within(1e-6));
        assertThat(ExceedanceProbability.of(estimate, 20)).isCloseTo(0.5, within(1e-6));
        assertThat(ExceedanceProbability.of(estimate, estimate.high())).isCloseTo(0.05, within(1e-6));
    }

    @Test
    void anEvenIntervalIsNormalAndAFixedValueIsCertain() {
        assertThat(ExceedanceProbability.of(new Estimate(20, 20 - 2 * Normal.Z90, 20 + 2 * Normal.Z90), 17))
                .isCloseTo(1 - new NormalDistribution(20, 2).cumulativeProbability(17), within(1e-9));
        assertThat(ExceedanceProbability.of(new Estimate(20, 20, 20), 20)).isEqualTo(1);
        assertThat(ExceedanceProbability.of(new Estimate(20, 20, 20), 21)).isZero();
        assertThat(ExceedanceProbability.of(new Estimate(0, 0, 3), 3)).isCloseTo(0.05, within(1e-9));
    }
}
