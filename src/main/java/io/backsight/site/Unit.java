package io.backsight.site;

import com.fasterxml.jackson.annotation.JsonProperty;

/** Units of length that readings come in. */
public enum Unit {
    @JsonProperty("mm")
    MM(1),
    @JsonProperty("cm")
    CM(10),
    @JsonProperty("m")
    M(1000);

    private final double millimetres;

    Unit(double millimetres) {
        this.millimetres = millimetres;
    }

    public double millimetres() {
        return millimetres;
    }
}
