package io.backsight.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a simulated drive looks like. Whatever is not here is drawn from the seed.
 *
 * @param secondBoreDays how long after the first a second bore starts; null for a single bore
 * @param blunders the share of readings that are wrong by about 6 mm
 * @param volumeLossPct the drive's typical Vl; null to draw it from the site file's prior
 * @param lossFactors multiplies the true Vl of a section, by its index
 * @param limitMm the site's settlement limit
 */
public record DrivePlan(
        String site,
        Instant start,
        int sections,
        int points,
        double days,
        Duration surveyEvery,
        @Nullable Double secondBoreDays,
        double blunders,
        @Nullable Double volumeLossPct,
        Map<Integer, Double> lossFactors,
        double limitMm) {
    /** Six sections of 13 points, 40 m apart, read every six hours for 60 days. */
    public static final DrivePlan DEFAULT = new DrivePlan(
            "simulated",
            Instant.parse("2026-03-01T00:00:00Z"),
            6,
            13,
            60,
            Duration.ofHours(6),
            null,
            0.01,
            null,
            Map.of(),
            30);

    public DrivePlan named(String id, Instant from) {
        return new DrivePlan(
                id,
                from,
                sections,
                points,
                days,
                surveyEvery,
                secondBoreDays,
                blunders,
                volumeLossPct,
                lossFactors,
                limitMm);
    }

    public DrivePlan sized(int sectionCount, int pointCount, double length, Duration every) {
        return new DrivePlan(
                site,
                start,
                sectionCount,
                pointCount,
                length,
                every,
                secondBoreDays,
                blunders,
                volumeLossPct,
                lossFactors,
                limitMm);
    }

    public DrivePlan withSecondBore(double daysLater) {
        return new DrivePlan(
                site,
                start,
                sections,
                points,
                days,
                surveyEvery,
                daysLater,
                blunders,
                volumeLossPct,
                lossFactors,
                limitMm);
    }

    public DrivePlan withBlunders(double share) {
        return new DrivePlan(
                site,
                start,
                sections,
                points,
                days,
                surveyEvery,
                secondBoreDays,
                share,
                volumeLossPct,
                lossFactors,
                limitMm);
    }

    public DrivePlan withLoss(@Nullable Double typicalPct, Map<Integer, Double> factors) {
        return new DrivePlan(
                site,
                start,
                sections,
                points,
                days,
                surveyEvery,
                secondBoreDays,
                blunders,
                typicalPct,
                factors,
                limitMm);
    }

    public DrivePlan withLimit(double settlementMm) {
        return new DrivePlan(
                site,
                start,
                sections,
                points,
                days,
                surveyEvery,
                secondBoreDays,
                blunders,
                volumeLossPct,
                lossFactors,
                settlementMm);
    }
}
