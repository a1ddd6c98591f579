package io.backsight.whatif;

import io.backsight.geometry.PlanPosition;
import io.backsight.message.Estimate;
import io.backsight.message.Fit;
import io.backsight.message.Shape;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.scheme.fit.Reach;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.building.Building;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/**
 * Answers what some sections of a site would do under changed values. It runs models of its own, so threads may share the
 * site, but only one may use this.
 */
public final class WhatIf {
    /** A building is near a section within this many metres of its middle. Judgement: about two depths and half a section. */
    private static final double NEAR_METRES = 60;

    private final @Nullable Monitoring monitoring;
    private final ChangedReaches reaches;
    private final List<Building> near;
    private final List<Changeable> ofBuildings;
    private final Map<String, Section> sections = new LinkedHashMap<>();
    private final Map<String, Study> studies = new LinkedHashMap<>();
    private final BooleanSupplier stopped;

    /** As in a {@link Comparison}, for buildings that have no section to show them. */
    public record Drives(@Nullable Instant asOf, List<Comparison.Value> values) {}

    /**
     * Sets it up.
     *
     * @param monitoring null to start from the design, and otherwise from today's fit
     * @param ids of the sections; none for all that have sources
     * @param stopped asked between steps; once it is true, the work ends in a {@link CancellationException}
     */
    public WhatIf(Site site, @Nullable Monitoring monitoring, List<String> ids, BooleanSupplier stopped) {
        this.stopped = stopped;
        List<String> modelled = site.sections().values().stream()
                .filter(section -> section.model() != null)
                .map(Section::id)
                .toList();
        this.monitoring = monitoring;
        reaches = new ChangedReaches(site, monitoring);
        for (String id : ids.isEmpty() ? modelled : ids) {
            Section section = site.sections().get(id);
            if (section == null || section.model() == null) {
                throw new InvalidInput(
                        (section == null ? "there is no section " + id : "section " + id + " has no sources")
                                + "; those with a model are " + listed(modelled, 30));
            }
            stopIfAsked();
            sections.put(id, section);
            studies.put(
                    id,
                    site.scheme().forms(section)
                            ? new FormedStudy(site, section, reaches, monitoring)
                            : new SectionStudy(site, section, monitoring));
        }
        List<PlanPosition> middles = ids.stream()
                .map(site.scheme().middles()::get)
                .filter(Objects::nonNull)
                .toList();
        List<PlanPosition> first = middles.isEmpty() ? reaches.fits.fronts() : middles.subList(0, 1);
        near = site.scheme().buildings().values().stream()
                .filter(building -> ids.isEmpty()
                        || middles.stream()
                                .anyMatch(middle -> building.footprint().within(NEAR_METRES, middle)))
                .sorted(Comparator.comparingDouble(building -> first.stream()
                        .mapToDouble(building.footprint().centre()::distance)
                        .min()
                        .orElseThrow()))
                .toList();
        ofBuildings =
                byReach(near).stream().flatMap(study -> study.keys.stream()).toList();
        if (studies.isEmpty() && near.isEmpty()) {
            throw new InvalidInput(
                    site.scheme().drives().isEmpty()
                            ? "no section has sources, so there is no model to change"
                            : "this scheme has no points or buildings, so there is nothing to show a change at");
        }
    }

    public List<String> sections() {
        return List.copyOf(sections.keySet());
    }

    /** Refuses a name that none of its sections has, or that could mean two things. */
    public void check(List<Change> changes, @Nullable Sweep sweep) {
        List<Change> all = new ArrayList<>(changes);
        all.addAll(sweep == null ? List.of() : List.of(new Change(sweep.name(), 0)));
        studies.values().forEach(study -> resolve(study.keys(), all));
        resolve(ofBuildings, all);
    }

    /** Those near its sections, the nearest to the first section first; if none was named, all the site's, the nearest to a face first. */
    public List<Building> buildingsNear() {
        return near;
    }

    /**
     * Some of {@link #buildingsNear}, with those most at risk first.
     *
     * @param late asked before each step of the sweep, which is by far the slowest part; once it is true, none has a sweep
     */
    public List<BuildingComparison> buildings(
            List<Building> chosen, List<Change> changes, @Nullable Sweep sweep, BooleanSupplier late) {
        List<BuildingComparison> plain = new ArrayList<>();
        List<BuildingsStudy> all = byReach(chosen);
        for (BuildingsStudy study : all) {
            plain.addAll(guarded(() -> study.compare(resolve(study.keys, changes))));
        }
        plain.sort(BuildingComparison.MOST_AT_RISK);
        Map<String, List<BuildingComparison.Trial>> trials = new HashMap<>();
        for (BuildingsStudy study : all) {
            for (Map.Entry<Double, Map<Changeable, Double>> step :
                    steps(study.keys, resolve(study.keys, changes), sweep).entrySet()) {
                if (late.getAsBoolean()) {
                    return plain;
                }
                for (BuildingComparison one : guarded(() -> study.compare(step.getValue()))) {
                    trials.computeIfAbsent(one.building(), id -> new ArrayList<>())
                            .add(new BuildingComparison.Trial(step.getKey(), one.changed()));
                }
            }
        }
        return plain.stream()
                .map(one -> one.with(trials.getOrDefault(one.building(), List.of())))
                .toList();
    }

    /** What can be changed under some of {@link #buildingsNear}, with each drive's values as they are at the first that it passes. */
    public Drives drives(List<Building> chosen, List<Change> changes) {
        Map<String, Comparison.Value> values = new LinkedHashMap<>();
        Instant asOf = null;
        for (BuildingsStudy study : byReach(chosen)) {
            Map<Changeable, Double> changed = resolve(study.keys, changes);
            List<Fit.Fitted> fitted = guarded(study::fitted);
            study.keys.forEach(key -> values.putIfAbsent(key.name(), value(key, fitted, changed.get(key))));
            asOf = study.asOf();
        }
        return new Drives(asOf, List.copyOf(values.values()));
    }

    private List<BuildingsStudy> byReach(List<Building> chosen) {
        Set<String> ids = chosen.stream().map(Building::id).collect(Collectors.toSet());
        List<BuildingsStudy> all = new ArrayList<>();
        for (Reach reach : reaches.fits.all()) {
            List<Building> own = reach.buildings().stream()
                    .filter(each -> ids.contains(each.id()))
                    .toList();
            if (!own.isEmpty()) {
                all.add(new BuildingsStudy(reaches, reach, own, monitoring));
            }
        }
        return all;
    }

    /** By each value of a sweep, all that is changed at it; empty if the sweep names none of these keys. */
    private Map<Double, Map<Changeable, Double>> steps(
            List<Changeable> keys, Map<Changeable, Double> values, @Nullable Sweep sweep) {
        Map<Double, Map<Changeable, Double>> steps = new LinkedHashMap<>();
        for (int k = 0; sweep != null && k < sweep.values().size(); k++) {
            Map<Changeable, Double> swept = resolve(
                    keys, List.of(new Change(sweep.name(), sweep.values().get(k))));
            if (!swept.isEmpty()) {
                values.forEach(swept::putIfAbsent);
                steps.put(sweep.values().get(k), swept);
            }
        }
        return steps;
    }

    /**
     * One of its sections. A name that only the others have is passed over.
     *
     * @param ranked whether to rank the sources of the changed forecast's uncertainty
     */
    public Comparison compare(String id, List<Change> changes, @Nullable Sweep sweep, boolean ranked) {
        Study study = Objects.requireNonNull(studies.get(id));
        Map<Changeable, Double> values = resolve(study.keys(), changes);
        Study.Answer present = guarded(() -> study.under(Map.of()));
        Study.Answer changed = values.isEmpty() ? present : guarded(() -> study.under(values));
        Set<String> notes = new LinkedHashSet<>(changed.notes());
        if (!values.isEmpty() && alike(present.shape(), changed.shape())) {
            notes.add(Notes.NO_EFFECT);
        }
        List<Comparison.Step> steps = new ArrayList<>();
        Map<Double, Map<Changeable, Double>> swept = steps(study.keys(), values, sweep);
        swept.forEach((value, all) -> {
            Study.Answer step = guarded(() -> study.under(all));
            steps.add(new Comparison.Step(value, brief(step.shape())));
            // The ends have any warning that the steps between have.
            notes.addAll(steps.size() == 1 || steps.size() == swept.size() ? step.notes() : List.of());
        });
        return new Comparison(
                id,
                study.asOf(),
                Objects.requireNonNull(sections.get(id)).limits(),
                study.keys().stream()
                        .map(key -> value(key, study.fitted(), values.get(key)))
                        .toList(),
                present.shape(),
                changed.shape(),
                List.copyOf(notes),
                sweep == null || steps.isEmpty() ? null : new Comparison.Swept(sweep.name(), steps),
                ranked ? changed.ranking().get() : null);
    }

    private <T> T guarded(Supplier<T> step) {
        stopIfAsked();
        try {
            return step.get();
        } catch (ArithmeticException | MathRuntimeException e) {
            throw new InvalidInput("the model cannot be worked out with these values: " + e.getMessage());
        }
    }

    private void stopIfAsked() {
        if (stopped.getAsBoolean()) {
            throw new CancellationException("the study was stopped");
        }
    }

    /** A later change overrides an earlier one. */
    private Map<Changeable, Double> resolve(List<Changeable> keys, List<Change> changes) {
        Map<Changeable, Double> values = new LinkedHashMap<>();
        for (Change change : changes) {
            List<Changeable> named =
                    keys.stream().filter(key -> key.answersTo(change.name())).toList();
            if (named.stream().map(Changeable::model).distinct().count() > 1) {
                throw new InvalidInput(change.name() + " could be "
                        + named.stream().map(Changeable::name).collect(Collectors.joining(" or ")) + "; say which");
            } else if (named.isEmpty() && keys().noneMatch(key -> key.answersTo(change.name()))) {
                throw new InvalidInput("there is no value " + change.name() + " to change; there are "
                        + listed(keys().map(Changeable::name).distinct().toList(), 80));
            }
            named.forEach(key -> values.put(key, change.value()));
        }
        return values;
    }

    private Stream<Changeable> keys() {
        return Stream.concat(studies.values().stream().flatMap(study -> study.keys().stream()), ofBuildings.stream());
    }

    private static String listed(List<String> names, int most) {
        return names.isEmpty()
                ? "none"
                : names.stream().limit(most).collect(Collectors.joining(", "))
                        + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
    }

    private static Comparison.Value value(Changeable key, List<Fit.Fitted> fit, @Nullable Double changed) {
        Estimate fitted = fit.stream()
                .filter(each -> each.basis() != Fit.Basis.FIXED && key.is(each.source(), each.name()))
                .map(each -> new Estimate(each.value(), each.low(), each.high()))
                .findFirst()
                .orElse(null);
        return new Comparison.Value(key.name(), Fields.word(key.kind()), key.stated(), fitted, changed);
    }

    private static boolean alike(Shape one, Shape other) {
        List<Function<Shape, @Nullable Estimate>> parts = List.of(
                Shape::maxSettlementMm,
                Shape::maxOffset,
                Shape::maxSlopeMmPerM,
                Shape::maxHeaveMm,
                Shape::maxMomentKNm);
        return parts.stream().allMatch(part -> {
            Estimate a = part.apply(one);
            Estimate b = part.apply(other);
            return a == null || b == null || Math.abs(a.value() - b.value()) + Math.abs(a.high() - b.high()) < 1e-4;
        });
    }

    private static Shape brief(Shape shape) {
        return new Shape(
                shape.maxSettlementMm(),
                shape.maxOffset(),
                shape.maxSlopeMmPerM(),
                shape.points(),
                shape.exceedanceProbability(),
                Map.of("settlementMm", Objects.requireNonNull(shape.profiles().get("settlementMm"))),
                shape.maxHeaveMm(),
                shape.minCurvatureRadius(),
                shape.maxMomentKNm(),
                shape.maxShearKN(),
                shape.maxJointOpeningMm(),
                shape.maxDislocationMm(),
                shape.peakOffsets());
    }
}
