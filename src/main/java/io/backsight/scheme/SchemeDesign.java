package io.backsight.scheme;

import io.backsight.message.BuildingDamage;
import io.backsight.message.DriveProfile;
import io.backsight.message.Forecast;
import io.backsight.scheme.fit.Reaches;
import io.backsight.scheme.forecast.ReachForecaster;
import io.backsight.scheme.forecast.ReachInput;
import io.backsight.scheme.forecast.ReachState;
import io.backsight.scheme.ground.Faces;
import io.backsight.site.Site;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ForkJoinTask;

/** The design prediction of a scheme: from fixed values and priors alone, with the works finished. */
public record SchemeDesign(List<Forecast> sections, List<DriveProfile> drives, List<BuildingDamage> buildings) {
    public static SchemeDesign of(Site site, Instant now) {
        Faces none = new Faces(now.toEpochMilli(), Map.of());
        // A parallel stream would hand the reaches out several at a time, and leave a core idle at the end.
        List<ForkJoinTask<ReachForecaster.Result>> tasks = new Reaches(site)
                .all().stream()
                        .map(reach -> new ReachInput(site, reach, none, Map.of(), Map.of(), Set.of(), null, null))
                        .map(input -> ForkJoinTask.adapt(() -> ReachForecaster.forecast(input)))
                        .toList();
        List<ReachForecaster.Result> results =
                ForkJoinTask.invokeAll(tasks).stream().map(ForkJoinTask::join).toList();
        List<ReachState> states =
                results.stream().map(ReachForecaster.Result::state).toList();
        return new SchemeDesign(
                results.stream()
                        .flatMap(result -> result.sections().stream())
                        .map(issued -> issued.result().forecast())
                        .toList(),
                site.scheme().drives().values().stream()
                        .map(drive -> DriveProfiles.of(site, drive, states, none))
                        .toList(),
                results.stream().flatMap(result -> result.buildings().stream()).toList());
    }
}
