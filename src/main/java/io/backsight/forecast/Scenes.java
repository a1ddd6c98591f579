package io.backsight.forecast;

import io.backsight.model.Probe;
import io.backsight.model.SectionModel;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Decides what kind of fit a section's surveys and progress allow, and sets it up. */
final class Scenes {
    private final Site site;
    private final Section section;
    private final SectionModel model;
    private final List<Probe> probes;
    private final Map<Layout.Scope, Layout> layouts = new EnumMap<>(Layout.Scope.class);

    Scenes(Site site, Section section, SectionModel model) {
        this.site = site;
        this.section = section;
        this.model = model;
        probes = section.points().stream().map(Point::probe).toList();
    }

    private Layout layout(Layout.Scope scope) {
        return layouts.computeIfAbsent(scope, key -> new Layout(section, model, key));
    }

    /** The latest survey alone. One that covers under half the section is topped up from those just before. */
    Scene ofLatest(Digest digest, long asOf) {
        List<Epoch> epochs = new ArrayList<>();
        Survey latest = digest.latest();
        if (latest != null) {
            Survey filled =
                    new Survey(latest.start(), latest.time(), latest.values().clone());
            for (int back = digest.recent.size() - 2; back >= 0 && 2 * filled.count() < probes.size(); back--) {
                for (int p = 0; p < probes.size(); p++) {
                    if (Double.isNaN(filled.values()[p])) {
                        filled.values()[p] = digest.recent.get(back).values()[p];
                    }
                }
            }
            epochs.add(Epoch.of(filled));
        }
        return new Scene(site, layout(Layout.Scope.SHAPE), probes, null, digest, epochs, List.of(), asOf);
    }

    /** The whole history, with growth in time. */
    Scene ofHistory(Digest digest, Timeline timeline, long asOf) {
        List<Epoch> epochs = new ArrayList<>(digest.merged);
        for (Survey survey : digest.recent) {
            epochs.add(Epoch.of(survey));
        }
        boolean doubtful = timeline.doubtful(Days.of(asOf))
                || (!epochs.isEmpty() && timeline.doubtful(epochs.get(0).first()));
        Layout layout = layout(doubtful ? Layout.Scope.GROWTH_AND_FACE : Layout.Scope.GROWTH);
        return new Scene(site, layout, probes, timeline, digest, epochs, baselines(digest.first, timeline), asOf);
    }

    private List<Movement.Baseline> baselines(@Nullable Survey first, Timeline timeline) {
        Double firstDay = first != null && servesAsBaseline(first, timeline) ? Double.valueOf(first.day()) : null;
        Map<Double, List<Integer>> byDay = new TreeMap<>();
        for (int p = 0; p < probes.size(); p++) {
            Instant stated = section.points().get(p).baselineTime();
            Double day = stated == null ? firstDay : Double.valueOf(Days.of(stated.toEpochMilli()));
            if (day != null) {
                byDay.computeIfAbsent(day, key -> new ArrayList<>()).add(p);
            }
        }
        List<Movement.Baseline> baselines = new ArrayList<>();
        byDay.forEach((day, places) -> baselines.add(new Movement.Baseline(
                timeline.on(day), places.stream().mapToInt(Integer::intValue).toArray())));
        return baselines;
    }

    /** A first survey is the baseline if it is all zeros, or within its noise of zero where the design expects far more. */
    private boolean servesAsBaseline(Survey first, Timeline timeline) {
        double read = meanSquare(first.values(), first);
        if (read == 0 || read > 4) {
            return read == 0;
        }
        Layout layout = layout(Layout.Scope.GROWTH);
        double[] stated = layout.statedValues();
        List<Timeline.Moment> then = List.of(timeline.on(first.day()));
        return Arrays.stream(layout.shares(stated, then).share()).anyMatch(share -> share > 0.05)
                && meanSquare(new Movement(layout, stated, probes, List.of()).values(then), first) > 25;
    }

    /** In units of the noise, over the points that a survey read. */
    private double meanSquare(double[] values, Survey survey) {
        double sum = 0;
        for (int p = 0; p < values.length; p++) {
            double z = values[p] / section.points().get(p).noiseMm();
            sum += Double.isNaN(survey.values()[p]) ? 0 : z * z;
        }
        return sum / Math.max(1, survey.count());
    }
}
