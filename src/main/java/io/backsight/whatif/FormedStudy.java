package io.backsight.whatif;

import io.backsight.estimation.Normal;
import io.backsight.geometry.Alignment;
import io.backsight.geometry.PlanPosition;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Shape;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.model.time.Growth;
import io.backsight.scheme.fit.LinearMovement;
import io.backsight.scheme.fit.PointFit;
import io.backsight.scheme.fit.Reach;
import io.backsight.scheme.fit.ReachEstimate;
import io.backsight.scheme.fit.ReachFactors;
import io.backsight.scheme.forecast.MovementBands;
import io.backsight.scheme.forecast.ReachForecaster;
import io.backsight.scheme.ground.Exposure;
import io.backsight.scheme.ground.Spot;
import io.backsight.scheme.ground.When;
import io.backsight.site.Scheme;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A section that was formed for the points of a scheme in plan, from the estimate of its reach. */
final class FormedStudy implements Study {
    private final Site site;
    private final Section section;
    private final ChangedReaches reaches;
    private final Reach reach;
    private final PlanPosition middle;
    private final List<Changeable> keys;
    private final boolean monitored;
    private final @Nullable Forecast published;
    private @Nullable Shape unchanged;

    FormedStudy(Site site, Section section, ChangedReaches reaches, @Nullable Monitoring monitoring) {
        this.site = site;
        this.section = section;
        this.reaches = reaches;
        reach = reaches.fits.reachOf(section);
        middle = Objects.requireNonNull(site.scheme().middles().get(section.id()));
        keys = reaches.keys(reach, middle);
        monitored = monitoring != null;
        published = monitoring != null && reaches.fits.begun() ? monitoring.forecast(section.id()) : null;
    }

    @Override
    public List<Changeable> keys() {
        return keys;
    }

    @Override
    public @Nullable Instant asOf() {
        return reaches.asOf(reach);
    }

    @Override
    public List<Fit.Fitted> fitted() {
        return reaches.fitted(reach, middle);
    }

    @Override
    public Answer under(Map<Changeable, Double> values) {
        refuseIfStruck(values);
        ChangedReaches.Changed changed = reaches.under(reach, values);
        Shape own = values.isEmpty() ? unchanged() : shape(changed);
        Shape present = published == null ? null : published.ultimate();
        boolean anchored = present != null && Anchoring.fits(present, own) && Anchoring.agrees(present, unchanged());
        List<String> notes = meanings(values);
        if (present != null && !anchored) {
            notes.add(
                    "The forecast on record is not yet of these readings, so the drive was fitted afresh for this study.");
        }
        notes.addAll(published == null ? List.of() : published.warnings());
        return new Answer(
                present != null && anchored ? Anchoring.of(section, present, unchanged(), own) : own,
                notes,
                () -> ranking(changed, own));
    }

    private Shape unchanged() {
        if (unchanged == null) {
            unchanged = shape(reaches.under(reach, Map.of()));
        }
        return unchanged;
    }

    private Shape shape(ChangedReaches.Changed changed) {
        Section own = changed.site().sections().get(section.id());
        if (own == null || own.points().size() != section.points().size()) {
            throw new InvalidInput("with these values the points of " + section.id()
                    + " would be filed under another drive; edit the site file to see that");
        }
        return ReachForecaster.finalShape(changed.site(), own, changed.estimate(), reaches.fits.history(section));
    }

    private List<String> meanings(Map<Changeable, Double> values) {
        List<String> notes = new ArrayList<>();
        if (!reaches.fits.begun()) {
            notes.addAll(monitored ? List.of(Notes.NO_FIT) : List.of());
            return notes;
        }
        changedUnder(Spot.surface(middle), values)
                .forEach(exposure -> notes.add(Notes.undug(exposure.drive.id(), undug(exposure))));
        if (values.keySet().stream().anyMatch(key -> key.kind() == Changeable.Kind.GROWTH)) {
            notes.add(Notes.STILL_TO_COME);
        }
        return notes;
    }

    private Stream<Exposure> changedUnder(Spot spot, Map<Changeable, Double> values) {
        return reaches.fits.estimate(reach).ground(spot).exposures().stream()
                .filter(exposure -> values.keySet().stream()
                        .anyMatch(key -> key.kind() == Changeable.Kind.WORKS
                                && key.owner().equals(exposure.drive.id())));
    }

    /** The share of a spot's movement that the ground ahead of the face causes. */
    private double undug(Exposure exposure) {
        ReachEstimate estimate = reaches.fits.estimate(reach);
        Scheme.Drive drive = exposure.drive;
        String name = drive.growth().parameters().get(Growth.LENGTH).name();
        double length = estimate.parameters(drive, exposure.station).stream()
                .filter(parameter -> parameter.name().equals(name))
                .mapToDouble(parameter -> parameter.value() * drive.growthScale(exposure.station, 0))
                .sum();
        double face = estimate.faces().station(drive).orElse(drive.start());
        return Normal.cdf(drive.activity().direction() * (exposure.station - face) / length);
    }

    /** A changed bore that would run through a buried point has no model for it, and the site file's rules say so. */
    private void refuseIfStruck(Map<Changeable, Double> values) {
        if (reaches.fits.begun()
                && section.points().stream()
                        .filter(point -> point.probe().depth() > 0)
                        .flatMap(point -> changedUnder(Spot.of(site.scheme(), point), values))
                        .anyMatch(exposure -> undug(exposure) >= Notes.NONE)) {
            reaches.file.edited(List.of(section), values);
        }
    }

    /** Of the ground across the middle of the section. */
    private Ranking ranking(ChangedReaches.Changed changed, Shape shape) {
        Shape.Profile profile = Objects.requireNonNull(shape.profiles().get("settlementMm"));
        double offset = profile.offset()[Ranking.peak(profile.value())];
        Alignment home = site.scheme()
                .home(Spot.of(site.scheme(), section.points().get(0)).position())
                .drive()
                .alignment();
        ReachEstimate estimate = changed.estimate();
        PointFit ground =
                estimate.ground(Spot.surface(home.at(home.place(middle).station(), offset)));
        LinearMovement end = ground.movement(When.FINAL);
        List<ReachFactors.Factor> factors = ReachFactors.of(estimate, end);
        double sd = new MovementBands(site, estimate, 1).ultimate(ground).sd();
        return Ranking.of(
                end.value,
                offset,
                factors.stream().map(FormedStudy::named).toList(),
                factors.stream()
                        .map(one -> factors.stream()
                                .mapToDouble(other -> estimate.covariance(one.quantity(), other.quantity()))
                                .toArray())
                        .toArray(double[][]::new),
                sd * sd - estimate.variance(end));
    }

    private static Ranking.Factor named(ReachFactors.Factor factor) {
        ReachFactors.Side side = factor.side();
        return new Ranking.Factor(
                factor.parameter().source() + "." + factor.parameter().name(),
                side == null ? null : Fields.word(side),
                factor.weight());
    }
}
