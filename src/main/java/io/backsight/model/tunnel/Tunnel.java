package io.backsight.model.tunnel;

import io.backsight.estimation.Domain;
import io.backsight.model.Fields;
import io.backsight.model.Probe;
import org.jspecify.annotations.Nullable;

/**
 * The existing tunnel's position, size and soil, which all its models share.
 *
 * @param depth of its axis
 * @param soilModulus the index of that parameter
 */
public record Tunnel(double depth, double diameter, int soilModulus) {
    /** The source under which a fit reports the parameters of the tunnel and its soil. */
    public static final String SOURCE = "tunnel";

    public static final Domain SOIL_MODULUS = new Domain(0.1, 100_000);
    public static final Domain BENDING_STIFFNESS = new Domain(100, 1e12);
    public static final String BENDING_KEY = "bendingStiffnessKNm2";
    public static final double KPA_PER_MPA = 1000;
    public static final double MM_PER_M = 1000;

    private static final Domain OFFSET = new Domain(-1e7, 1e7);

    public static Tunnel read(ParameterCollector.Owner keys) {
        Fields fields = keys.fields();
        double diameter = fields.number("outerDiameter", new Domain(0.3, 30));
        double depth = fields.number("axisDepth", ParameterCollector.EXTENT);
        if (depth <= diameter / 2) {
            throw fields.error(
                    "axisDepth",
                    "the tunnel breaks the surface: its axis must be deeper than half its outerDiameter, "
                            + Fields.plain(diameter / 2) + " m");
        }
        return new Tunnel(depth, diameter, keys.required("soilModulusMPa", SOIL_MODULUS));
    }

    public double crown() {
        return depth - diameter / 2;
    }

    public double invert() {
        return depth + diameter / 2;
    }

    /** Reads the stretch of the tunnel that is modelled. */
    public Span span(Fields fields) {
        double from = fields.number("from", OFFSET);
        double to = fields.number("to", OFFSET);
        if (to - from < diameter) {
            throw fields.error("to", "must lie at least one outerDiameter beyond from, which is " + Fields.plain(from));
        }
        return new Span(from, to);
    }

    /** A stretch of offsets. */
    public record Span(double from, double to) {
        public double length() {
            return to - from;
        }

        /** Why no method here has a value for this probe, or null. */
        public @Nullable String refusal(Probe probe) {
            if (probe.offset() < from || probe.offset() > to) {
                return "offset " + Fields.plain(probe.offset()) + " is outside the tunnel, which runs from "
                        + Fields.plain(from) + " to " + Fields.plain(to);
            }
            return kindRefusal(probe);
        }
    }

    public static @Nullable String kindRefusal(Probe probe) {
        if (probe.kind() == Probe.Kind.SETTLEMENT || probe.kind() == Probe.Kind.TILT) {
            return null;
        }
        return "the models of an existing tunnel give its settlement and its tilt, and nothing for a "
                + Fields.word(probe.kind()) + " point; put that in a section with no sources for trends and alarms";
    }
}
