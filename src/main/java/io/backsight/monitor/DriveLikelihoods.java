package io.backsight.monitor;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.backsight.backanalysis.SectionBehind;
import io.backsight.backanalysis.SectionLikelihood;
import io.backsight.site.Activity;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.Source;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import io.backsight.state.TimeSeries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which sections lie behind which on each drive, and the likelihoods that they have left. */
final class DriveLikelihoods {
    /** Enough to learn a drive's scatter to about a fifth; each one adds to the cost of every fit ahead of it. */
    private static final int MOST_SECTIONS = 24;

    /** How many sections are looked through to find them. */
    private static final int REACH = 40;

    private final Store store;
    private final Map<String, List<Crossing>> crossingsBySection = new HashMap<>();
    private final Map<String, RecentLikelihoods> recent = new HashMap<>();

    /** A source on a drive; {@code line} is all that follow that drive with the same model, in the order of passing. */
    private record Crossing(String section, int source, double along, List<Crossing> line) {}

    /**
     * A section's likelihoods from its last few surveys, newest first. A fit uses only likelihoods from before its own time, so
     * that it does not matter which of two sections read at one instant is fitted first.
     */
    record RecentLikelihoods(@JsonProperty("sittings") List<SurveyLikelihoods> surveys) {
        static final RecentLikelihoods NOTHING = new RecentLikelihoods(List.of());

        /** The likelihood before the last was itself fitted under one before that, so three let a refit agree. */
        static final int KEPT = 3;

        /** With a newer survey's likelihoods, or those of the same survey again. */
        RecentLikelihoods with(SurveyLikelihoods latest) {
            List<SurveyLikelihoods> kept = new ArrayList<>(List.of(latest));
            for (SurveyLikelihoods survey : surveys) {
                if (survey.start() < latest.start() && kept.size() < KEPT) {
                    kept.add(survey);
                }
            }
            return new RecentLikelihoods(kept);
        }

        /** From the last survey before a time, or else the oldest kept. With no time, from the newest. */
        @Nullable
        SectionLikelihood before(@Nullable Long time, int source) {
            SectionLikelihood likelihood = null;
            for (SurveyLikelihoods survey : surveys) {
                likelihood = survey.bySource().get(source);
                if (likelihood == null || time == null || likelihood.asOf() < time) {
                    break;
                }
            }
            return likelihood;
        }
    }

    /** One survey's likelihoods, by source; {@code start} is when the survey began. */
    record SurveyLikelihoods(
            long start, @JsonProperty("lessons") Map<Integer, SectionLikelihood> bySource) {
        boolean agrees(SurveyLikelihoods other) {
            return bySource.keySet().equals(other.bySource.keySet())
                    && bySource.entrySet().stream()
                            .allMatch(entry -> entry.getValue()
                                    .agrees(Objects.requireNonNull(other.bySource.get(entry.getKey()))));
        }
    }

    DriveLikelihoods(Site site, Store store) {
        this.store = store;
        Map<List<String>, List<Crossing>> lines = new HashMap<>();
        for (Section section : site.sections().values()) {
            List<Crossing> crossings = new ArrayList<>();
            for (int s = 0; s < section.sources().size(); s++) {
                Source source = section.sources().get(s);
                Activity activity = source.activity();
                if (activity != null
                        && activity.type() == Activity.Type.DRIVE
                        && !site.scheme().forms(section)) {
                    List<Crossing> line =
                            lines.computeIfAbsent(List.of(activity.id(), source.model()), key -> new ArrayList<>());
                    Crossing crossing = new Crossing(section.id(), s, activity.direction() * source.chainage(), line);
                    line.add(crossing);
                    crossings.add(crossing);
                }
            }
            crossingsBySection.put(section.id(), crossings);
        }
        lines.values().forEach(line -> line.sort(Comparator.comparingDouble(Crossing::along)));
    }

    private List<Crossing> crossings(Section section) {
        return crossingsBySection.getOrDefault(section.id(), List.of());
    }

    /** Orders sections so that those behind come first. */
    double rank(Section section) {
        return crossings(section).isEmpty() ? 0 : crossings(section).get(0).along();
    }

    RecentLikelihoods recent(String section) {
        return recent.computeIfAbsent(
                section,
                id -> Objects.requireNonNullElse(
                        store.get(Keys.of("lessons", id), RecentLikelihoods.class), RecentLikelihoods.NOTHING));
    }

    void keep(String section, RecentLikelihoods likelihoods) {
        if (likelihoods.surveys().stream().anyMatch(survey -> !survey.bySource().isEmpty())) {
            recent.put(section, likelihoods);
            store.put(Keys.of("lessons", section), likelihoods);
        } else if (!recent(section).surveys().isEmpty()) {
            recent.put(section, RecentLikelihoods.NOTHING);
            store.delete(Keys.of("lessons", section));
        }
    }

    /** By source, nearest section first. They are from before {@code asOf}, or the newest if that is null. */
    List<List<SectionBehind>> behind(Section section, @Nullable Long asOf) {
        List<List<SectionBehind>> bySource =
                new ArrayList<>(Collections.nCopies(section.sources().size(), List.of()));
        for (Crossing crossing : crossings(section)) {
            List<SectionBehind> likelihoods = new ArrayList<>();
            int first = firstFrom(crossing.line(), crossing.along());
            for (int i = first - 1; i >= Math.max(0, first - REACH) && likelihoods.size() < MOST_SECTIONS; i--) {
                Crossing behind = crossing.line().get(i);
                SectionLikelihood likelihood = recent(behind.section()).before(asOf, behind.source());
                if (likelihood != null && !behind.section().equals(section.id())) {
                    likelihoods.add(new SectionBehind(likelihood, crossing.along() - behind.along()));
                }
            }
            bySource.set(crossing.source(), likelihoods);
        }
        return bySource;
    }

    /** The sections that may learn from one. */
    List<String> ahead(Section section) {
        List<String> ahead = new ArrayList<>();
        for (Crossing crossing : crossings(section)) {
            int first = firstFrom(crossing.line(), Math.nextUp(crossing.along()));
            int between = 0;
            for (int i = first; i < Math.min(crossing.line().size(), first + REACH) && between < MOST_SECTIONS; i++) {
                Crossing next = crossing.line().get(i);
                ahead.add(next.section());
                between += recent(next.section()).before(TimeSeries.BEGINNING, next.source()) == null ? 0 : 1;
            }
        }
        return ahead;
    }

    private static int firstFrom(List<Crossing> line, double along) {
        Crossing sought = new Crossing("", 0, along, List.of());
        // No crossing compares as equal, so the search ends at the first that is not behind.
        return -Collections.binarySearch(line, sought, (crossing, key) -> crossing.along() < key.along() ? -1 : 1) - 1;
    }
}
