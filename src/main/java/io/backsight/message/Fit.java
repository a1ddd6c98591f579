package io.backsight.message;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One back-analysis of a section. A later fit with the same {@code asOf} replaces an earlier one.
 *
 * @param rmseMm null when the fit failed
 * @param noiseMm one reading's error, as learnt from the residuals
 * @param datumNoiseMm the error that a survey's readings share, as learnt from the residuals
 * @param correlations the pairs of fitted parameters whose correlation is 0.3 or more, either way
 * @param symmetric the same readings fitted with no bias; null where the model has no bias to fit
 * @param advice which instruments would determine what the readings do not
 * @param residuals the latest survey against the fit
 * @param posterior null except in the live fit of a written section
 */
public record Fit(
        String site,
        String section,
        Instant asOf,
        Status status,
        int readings,
        int outliers,
        @Nullable Double rmseMm,
        @Nullable Double noiseMm,
        @Nullable Double datumNoiseMm,
        List<String> warnings,
        List<Fitted> parameters,
        List<Correlation> correlations,
        @Nullable Symmetric symmetric,
        List<String> advice,
        List<SourceState> sources,
        List<Residual> residuals,
        String siteRevision,
        String version,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Posterior posterior)
        implements Message {
    public Fit with(Posterior known) {
        return new Fit(
                site,
                section,
                asOf,
                status,
                readings,
                outliers,
                rmseMm,
                noiseMm,
                datumNoiseMm,
                warnings,
                parameters,
                correlations,
                symmetric,
                advice,
                sources,
                residuals,
                siteRevision,
                version,
                known);
    }

    /**
     * What else it takes to work the forecast's shapes out again, without the readings.
     *
     * @param faceErrors by source, in deviations of the face's position; empty where that is in no doubt
     * @param root the rows of a lower triangle R, with {@code RᵀR} the covariance of the parameters that are not fixed and
     *     then of the faces' errors; as big-endian floats, which take under half the room of their digits
     * @param inflation how far the forecast's intervals are widened on their outer side
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Posterior(
            @JsonSerialize(using = TenDigits.Each.class) double[] faceErrors,
            byte[] root,
            List<Zeroed> baselines,
            double inflation) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Posterior that
                    && Arrays.equals(faceErrors, that.faceErrors)
                    && Arrays.equals(root, that.root)
                    && baselines.equals(that.baselines)
                    && Double.compare(inflation, that.inflation) == 0;
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(root);
        }
    }

    /** The points, by their places in the section, whose baselines were read at one time. */
    public record Zeroed(Instant at, List<Integer> points) {}

    /** Whether the fit can be believed. */
    public enum Status {
        @JsonProperty("converged")
        CONVERGED,
        @JsonProperty("poor-fit")
        POOR_FIT,
        @JsonProperty("failed")
        FAILED
    }

    /** What decided a parameter. */
    public enum Basis {
        @JsonProperty("data")
        DATA,
        @JsonProperty("prior")
        PRIOR,
        @JsonProperty("fixed")
        FIXED
    }

    /**
     * One parameter. A fixed one has {@code low} and {@code high} equal to its value.
     *
     * @param prior where the fit started from; null for a fixed or a free parameter
     */
    public record Fitted(
            String source,
            String name,
            @JsonSerialize(using = TenDigits.class) double value,
            @JsonSerialize(using = TenDigits.class) double low,
            @JsonSerialize(using = TenDigits.class) double high,
            Basis basis,
            @Nullable Estimate prior) {}

    /** Between two parameters, each written {@code source.name}. */
    public record Correlation(
            String first,
            String second,
            @JsonSerialize(using = TenDigits.class) double value) {}

    /**
     * The fit with θ held at zero.
     *
     * @param chiSquareGain how much the bias lowers the weighted sum of squares
     * @param biasSupported whether that gain is more than chance gives one time in twenty
     */
    public record Symmetric(double rmseMm, double chiSquareGain, boolean biasSupported) {}

    /**
     * The progress of one source at the time of the fit.
     *
     * @param facePast metres from the section to a drive's face, negative while it approaches
     * @param fraction a load's reported fraction
     * @param developed the share of the final movement that has happened; null without progress
     * @param priorFrom the sections that sharpened this source's prior; empty when it is the site file's alone
     */
    public record SourceState(
            String source,
            @Nullable Double facePast,
            @Nullable Double fraction,
            @Nullable Double developed,
            List<String> priorFrom) {}

    /** One reading against the fit, in mm (mm/m for a tilt). */
    public record Residual(
            String point,
            double reading,
            @JsonSerialize(using = TenDigits.class) double fitted,
            boolean outlier) {}
}
