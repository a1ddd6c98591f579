package io.backsight.message;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TenDigitsTest {
    @Property(seed = "1")
    void writesWhatDecimalRoundingGives(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double value = random.nextGaussian() * Math.pow(10, random.nextInt(12) - 4);
        JsonNode written = Json.MAPPER.readTree(Json.bytes(new Forecast.AtPoint("P", value, 0, 21)));
        assertThat(written.get("value").doubleValue())
                .isEqualTo(new BigDecimal(value).round(new MathContext(10)).doubleValue());
    }

    @Test
    void keepsShortNumbersShortAndLeavesExtremeOnesAlone() {
        double[] values = {0, 21, -0.5, 9.99999999999, 1.5e-30, -1.234567891e-8};
        assertThat(Json.text(new Shape.Profile(values, values, values, values)))
                .startsWith("{\"offset\":[0.0,21.0,-0.5,10.0,1.5E-30,-0.00000001234567891]");
    }
}
