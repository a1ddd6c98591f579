package io.backsight.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.files.SiteFiles;
import io.backsight.message.Json;
import io.backsight.progress.ProgressReports;
import io.backsight.scheme.StraightScheme;
import io.backsight.scheme.fit.Reaches;
import io.backsight.scheme.forecast.ReachForecaster;
import io.backsight.scheme.forecast.ReachInput;
import io.backsight.scheme.ground.Faces;
import io.backsight.site.Activity;
import io.backsight.site.Site;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class OutlooksTest {
    /** An outlook that is not trusted eases no alarm. */
    @Test
    void aSectionThatIsNeverReadIsTrustedOnlyIfItsDrivesFitConverged() {
        Site site = SiteFiles.parse(Json.bytes(StraightScheme.site("", "", "unread,50,0")), "");
        long now = StraightScheme.START.toEpochMilli();
        Faces faces = new Faces(
                now, Map.of("east", ProgressReports.of(Activity.Type.DRIVE, new long[] {now}, new double[] {10})));
        ReachForecaster.Issued issued = ReachForecaster.forecast(new ReachInput(
                        site,
                        new Reaches(site).all().iterator().next(),
                        faces,
                        Map.of(),
                        Map.of(),
                        Set.of(),
                        null,
                        null))
                .sections()
                .get(0);
        assertThat(Outlooks.of(issued).trusted()).isTrue();
        assertThat(Outlooks.of(new ReachForecaster.Issued(issued.section(), issued.result(), false, false))
                        .trusted())
                .isFalse();
    }
}
