package io.backsight.monitor;

import io.backsight.forecast.Forecaster;
import io.backsight.message.BuildingDamage;
import io.backsight.message.DriveProfile;
import io.backsight.message.Forecast;
import io.backsight.scheme.SchemeDesign;
import io.backsight.site.Site;
import io.backsight.survey.CompressedHistory;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a site's finished works will do, from fixed values and priors alone.
 *
 * @param sections a forecast for each section that has sources, the written ones first
 */
public record DesignPrediction(List<Forecast> sections, List<DriveProfile> drives, List<BuildingDamage> buildings) {
    public static DesignPrediction of(Site site, Instant now) {
        SchemeDesign scheme = SchemeDesign.of(site, now);
        Stream<Forecast> written = site.sections().values().stream()
                .filter(section -> section.model() != null && !site.scheme().forms(section))
                .map(section -> (Forecast) new Forecaster(site, section, Settings.DEFAULT.fitOptions())
                        .finished(CompressedHistory.EMPTY, now.toEpochMilli())
                        .get(1));
        return new DesignPrediction(
                Stream.concat(written, scheme.sections().stream()).toList(), scheme.drives(), scheme.buildings());
    }
}
