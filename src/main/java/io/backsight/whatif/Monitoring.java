package io.backsight.whatif;

import io.backsight.message.BuildingDamage;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.progress.ProgressReports;
import io.backsight.site.Activity;
import io.backsight.site.Section;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** What the engine has published of a site: from history in the service, and from a replay in the command. */
public interface Monitoring {
    /** The newest; null if there is none. */
    @Nullable
    Fit fit(String section);

    /** The newest; null if there is none. */
    @Nullable
    Forecast forecast(String section);

    /** The newest; null if there is none. */
    @Nullable
    BuildingDamage building(String building);

    /** As they were reported. */
    ProgressReports progress(Activity activity);

    /** In any order. They are asked for only in a scheme in plan, and may be a sample of the older surveys. */
    Collection<Read> readings(Section section);

    /** One reading from its baseline, at a time in epoch milliseconds. */
    record Read(String point, long time, double settlementMm) {}
}
