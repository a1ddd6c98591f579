package io.backsight.whatif;

import io.backsight.message.Estimate;
import io.backsight.message.Fit;
import io.backsight.message.Shape;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/**
 * Answers what some sections of a site would do under changed values. It runs models of its own, so threads may share the
 * site, but only one may use this.
 */
public final class WhatIf {
    private final Map<String, Section> sections = new LinkedHashMap<>();
    private final Map<String, Study> studies = new LinkedHashMap<>();
    private final BooleanSupplier stopped;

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
        ChangedReaches reaches = new ChangedReaches(site, monitoring);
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
        if (studies.isEmpty()) {
            throw new InvalidInput("no section has sources, so there is no model to change");
        }
    }

    public List<String> sections() {
        return List.copyOf(sections.keySet());
    }

    /** Refuses a name that none of its sections has, or that could mean two things. */
    public void check(List<Change> changes, @Nullable Sweep sweep) {
        for (Study study : studies.values()) {
            resolve(study, changes);
            resolve(study, sweep == null ? List.of() : List.of(new Change(sweep.name(), 0)));
        }
    }

    /**
     * One of its sections. A name that only the others have is passed over.
     *
     * @param ranked whether to rank the sources of the changed forecast's uncertainty
     */
    public Comparison compare(String id, List<Change> changes, @Nullable Sweep sweep, boolean ranked) {
        Study study = Objects.requireNonNull(studies.get(id));
        Map<Changeable, Double> values = resolve(study, changes);
        Study.Answer present = under(study, Map.of());
        Study.Answer changed = values.isEmpty() ? present : under(study, values);
        Set<String> notes = new LinkedHashSet<>(changed.notes());
        if (!values.isEmpty() && alike(present.shape(), changed.shape())) {
            notes.add(Notes.NO_EFFECT);
        }
        List<Comparison.Step> steps = new ArrayList<>();
        for (int k = 0; sweep != null && k < sweep.values().size(); k++) {
            Map<Changeable, Double> swept = resolve(
                    study, List.of(new Change(sweep.name(), sweep.values().get(k))));
            if (!swept.isEmpty()) {
                values.forEach(swept::putIfAbsent);
                Study.Answer step = under(study, swept);
                steps.add(new Comparison.Step(sweep.values().get(k), brief(step.shape())));
                // The ends have any warning that the steps between have.
                notes.addAll(k == 0 || k == sweep.values().size() - 1 ? step.notes() : List.of());
            }
        }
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

    private Study.Answer under(Study study, Map<Changeable, Double> values) {
        stopIfAsked();
        try {
            return study.under(values);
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
    private Map<Changeable, Double> resolve(Study study, List<Change> changes) {
        Map<Changeable, Double> values = new LinkedHashMap<>();
        for (Change change : changes) {
            List<Changeable> named = study.keys().stream()
                    .filter(key -> key.answersTo(change.name()))
                    .toList();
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
        return studies.values().stream().flatMap(study -> study.keys().stream());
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
