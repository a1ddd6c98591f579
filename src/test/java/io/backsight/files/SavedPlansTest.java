package io.backsight.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.files.format.Input;
import io.backsight.message.AcceptedProgress;
import io.backsight.message.Json;
import io.backsight.message.Message;
import io.backsight.monitor.Settings;
import io.backsight.monitor.SiteMonitor;
import io.backsight.site.Progress;
import io.backsight.site.Site;
import io.backsight.state.MemoryStore;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A site's own markers, flags, rings and saved plans. */
class SavedPlansTest {
    private static final String SITE =
            "id: east\ntimeZone: UTC\npositive: up\nsections: [{id: A, points: [{id: P1}, {id: P2}]}]\n";
    private static final String REPORT =
            "Survey date: %s\nPoint,Drop A (mm),Drop B (mm)\nP1,9,%s\nNote: signs as agreed\n";

    private static SampleFiles.Result read(Site site, String name, String text, String... options) {
        return SampleFiles.read(site, Input.of(text.getBytes(UTF_8), name), options);
    }

    @Test
    void aPlanReadsEachDaysReportAndStopsOneThatHasChanged() {
        String first = REPORT.formatted("13/03/2026", 26);
        ObjectNode plan = DataFile.open(
                        Input.of(first.getBytes(UTF_8), "f"),
                        SampleFiles.site(SITE),
                        SampleFiles.options("column", "Drop B", "positive", "down"))
                .planToSave();
        Site site = SampleFiles.site(SITE + "plans: [" + plan.put("id", "daily").put("files", "day-*.csv") + "]");
        String next = REPORT.formatted("02/04/2026", 27);
        assertThat(read(site, "in/DAY-20.csv", next).settlements()).containsExactly("P1 2026-04-02T00:00:00Z 27");
        assertThat(read(site, "other.csv", next, "plan", "daily").byDay()).isEqualTo("P1 2 27");
        for (String changed : List.of(
                next.replace("Drop A (mm),Drop B (mm)", "Drop B (mm),Drop A (mm)"),
                next.replace("B (mm)", "B (cm)"),
                next.replace("Drop", "Gauge"),
                next.replace("signs as agreed", "heave is positive"),
                "All times UTC+8\n" + next)) {
            assertThatThrownBy(() -> read(site, "day-21.csv", changed))
                    .hasMessageContainingAll("layout has changed", "--plan none");
        }
        assertThatThrownBy(() -> read(site, "f", next, "plan", "weekly")).hasMessageContaining("it has \"daily\"");
        assertThatThrownBy(() -> SampleFiles.site(SITE + "plans: [{id: a, unit: ft}]"))
                .hasMessageContaining("plans[a].unit must be one of");
    }

    @Test
    void aSiteNamesItsOwnMarkersAndFlags() {
        Site site = SampleFiles.site(SITE + "missing: [-88.8, ERR]\nflags: {good: [A, 1], bad: [Q]}");
        SampleFiles.Result result = read(
                site,
                "f",
                "point,time,value,flag\nP1,2026-03-13,-88.80,A\nP2,2026-03-13,err,A\nP1,2026-03-14,-5,q\nP2,2026-03-14,-6,1\n");
        assertThat(result.byDay()).isEqualTo("P2 14 6");
        assertThat(result.summary().missing()).isEqualTo(3);
    }

    @Test
    void aColumnThatSaysWhichValuesToUseIsSettledAsItsMessageSays() {
        String file =
                "Point,Date,Total,Use?,Source\nP1,2026-03-13,-26,Y,Site\nP2,2026-03-13,-80,N,Site\nP1,2026-03-14,-40,Y,Forecast\n";
        assertThatThrownBy(() -> read(SampleFiles.site(SITE), "f", file))
                .hasMessageContainingAll("--ignore \"Use?\"", "flags");
        assertThat(read(SampleFiles.site(SITE + "flags: {good: [Y], bad: [N, Forecast]}"), "f", file)
                        .byDay())
                .isEqualTo("P1 13 26");
        assertThat(read(SampleFiles.site(SITE), "f", file, "ignore", "Use?|Source")
                        .events())
                .hasSize(3);
    }

    @Test
    void theEngineTurnsARingIntoItsChainage() {
        Site site = SampleFiles.site(
                SITE
                        + "activities: [{id: left, type: drive, direction: decreasing, rings: {width: 1.2, startChainage: K2+000}}]");
        Progress sent = EventJson.progress(
                EventJson.items("{\"activity\":\"left\",\"time\":\"2026-03-13\",\"ring\":100}".getBytes(UTF_8))
                        .get(0),
                "east",
                site.timeZone());
        List<Message> out = new ArrayList<>();
        Progress carried = EventJson.progress(EventJson.items(Json.bytes(sent)).get(0), "east", null);
        assertThat(SiteMonitor.start(site, Settings.DEFAULT, new MemoryStore(), out::add, null, sent.time())
                        .accept(carried, sent.time()))
                .isEmpty();
        assertThat(out)
                .filteredOn(AcceptedProgress.class::isInstance)
                .extracting("chainage")
                .containsExactly(1880.0);
    }
}
