package io.backsight.alarm.rule;

import io.backsight.message.Estimate;
import io.backsight.site.building.Building;
import java.time.Instant;

/**
 * What a fit says of a building that has a limit.
 *
 * @param from when the newest survey behind the fit began
 * @param trusted false where the fit is poor, or the building's own studs have outrun it
 * @param remote whether no face is near yet, so that the forecast is only the drive's level
 */
public record BuildingOutlook(
        Building building, Instant asOf, Instant from, boolean trusted, boolean remote, Risk risk) {
    /**
     * Its tensile strain in percent, and its chance of passing its limit.
     *
     * @param soFar the worst up to today
     * @param tooSmall whether it has so far moved too little for that to count
     * @param worst at any time
     * @param chanceSoon within three days
     */
    public record Risk(Estimate soFar, boolean tooSmall, Estimate worst, double chance, double chanceSoon) {}
}
