package io.backsight.message;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One drive's volume loss along its whole length, behind the face and ahead of it.
 *
 * @param faceChainage as last reported; null before the drive has begun
 * @param profile in the order of the alignment
 * @param reaches the drive's other parameters, for each length that is fitted as one
 */
public record DriveProfile(
        String site,
        String activity,
        Instant asOf,
        @Nullable Double faceChainage,
        List<Step> profile,
        List<Values> reaches,
        String siteRevision)
        implements Message {
    @Override
    @JsonProperty(value = "section", access = JsonProperty.Access.READ_ONLY)
    public @Nullable String section() {
        return null;
    }

    /**
     * Five metres of the drive, about a chainage.
     *
     * @param allowableLossPct the loss hereabouts at which something first reaches its limit; null if nothing would
     * @param governedBy the id of what that is
     * @param finalSettlementMm of the ground above the axis, from all the drives
     */
    public record Step(
            double chainage,
            Estimate volumeLossPct,
            @Nullable Double allowableLossPct,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String governedBy,

            Estimate finalSettlementMm) {}

    /**
     * The fitted values from one chainage to another, by name.
     *
     * @param asOf of the last fit of that length, which is older than the profile where nothing has borne on it or a fit has failed
     */
    public record Values(double from, double to, Instant asOf, Map<String, Double> parameters) {}
}
