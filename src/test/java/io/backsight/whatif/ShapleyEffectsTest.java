package io.backsight.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ShapleyEffectsTest {
    /** Owen and Prieur's closed form: knowing one factor first takes its covariance with the sum, and last what is left. */
    @Property(tries = 20, seed = "1")
    void twoCorrelatedFactorsGetTheMeanOfComingFirstAndLast(
            @ForAll @DoubleRange(min = -0.99, max = 0.99) double rho,
            @ForAll @DoubleRange(min = -3, max = 3) double weight) {
        double[] shares = new ShapleyEffects(new double[][] {{1, rho}, {rho, 1}}, new double[] {1, weight}).shares();
        assertThat(shares[0]).isCloseTo((Math.pow(1 + rho * weight, 2) + 1 - rho * rho) / 2, within(1e-9));
        assertThat(shares[0] + shares[1]).isCloseTo(1 + 2 * rho * weight + weight * weight, within(1e-9));
    }

    @Test
    void factorsThatAreOneAndTheSameSplitTheirShareAndOneThatIsCertainHasNone() {
        double[][] covariance = {{1, 1, 0, 0}, {1, 1, 0, 0}, {0, 0, 2, 0}, {0, 0, 0, 0}};
        assertThat(new ShapleyEffects(covariance, new double[] {2, 0, 1, 5}).shares())
                .containsExactly(new double[] {2, 2, 2, 0}, within(1e-9));
    }
}
