package io.backsight.whatif;

import io.backsight.geometry.PlanPosition;
import io.backsight.message.Fit;
import io.backsight.scheme.fit.DrivePart;
import io.backsight.scheme.fit.Reach;
import io.backsight.scheme.fit.ReachEstimate;
import io.backsight.scheme.fit.ReachProblem;
import io.backsight.scheme.ground.Faces;
import io.backsight.scheme.ground.Portion;
import io.backsight.site.Scheme;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The estimates of a scheme's reaches under changed values. */
final class ChangedReaches {
    private static final int MOST_KEPT = 64; // Chosen: a whole sweep, for the sections of one reach to share.

    private final Site site;
    final SiteKeys file;
    final ReachFits fits;
    private final Map<List<Object>, Changed> kept = new HashMap<>();

    /** An estimate with the site whose sections it answers for. */
    record Changed(Site site, ReachEstimate estimate) {}

    ChangedReaches(Site site, @Nullable Monitoring monitoring) {
        this.site = site;
        file = new SiteKeys(site);
        fits = new ReachFits(site, monitoring);
    }

    /** Of the drives that come to a reach, with their depths as they are near a place. */
    List<Changeable> keys(Reach reach, PlanPosition near) {
        return reach.cells().keySet().stream()
                .flatMap(drive -> file.of(drive, drive.alignment().place(near).station()).stream())
                .toList();
    }

    /** The time of a reach's fit; null where it stands on the design. */
    @Nullable
    Instant asOf(Reach reach) {
        return fits.begun() ? Instant.ofEpochMilli(fits.estimate(reach).faces().asOf()) : null;
    }

    /** The same drives' parameters near a place; empty on the design. */
    List<Fit.Fitted> fitted(Reach reach, PlanPosition near) {
        return reach.cells().keySet().stream()
                .filter(drive -> fits.begun())
                .flatMap(drive ->
                        fits
                                .estimate(reach)
                                .parameters(drive, drive.alignment().place(near).station())
                                .stream())
                .toList();
    }

    Changed under(Reach reach, Map<Changeable, Double> values) {
        if (values.isEmpty()) {
            return new Changed(site, fits.estimate(reach));
        }
        if (kept.size() >= MOST_KEPT) {
            kept.clear();
        }
        Map<String, Double> byName = values.keySet().stream().collect(Collectors.toMap(Changeable::name, values::get));
        return kept.computeIfAbsent(
                List.of(reach.id(), byName), key -> fits.begun() ? ahead(reach, values) : design(reach, values));
    }

    /** As if the site file had been edited. */
    private Changed design(Reach reach, Map<Changeable, Double> values) {
        Site edited = file.edited(reach.sections(), values);
        Map<Scheme.Drive, Reach.Cells> cells = new LinkedHashMap<>();
        reach.cells().forEach((drive, own) -> cells.put(edited.scheme().drives().get(drive.id()), own));
        List<Section> sections = reach.sections().stream()
                .map(section -> edited.sections().get(section.id()))
                .filter(Objects::nonNull)
                .toList();
        Reach same = new Reach(reach.id(), sections, List.of(), sections, List.of(), cells, Map.of(), null);
        return new Changed(edited, new ReachProblem(edited, same, Map.of(), new Faces(0, Map.of()), null).solve(null));
    }

    /** Each changed drive is cut at its face. What is behind keeps its values, except for growth that is still to come. */
    private Changed ahead(Reach reach, Map<Changeable, Double> values) {
        ReachEstimate estimate = fits.estimate(reach);
        Map<Changeable, Double> ofGrowth = new LinkedHashMap<>(values);
        ofGrowth.keySet().removeIf(key -> key.kind() != Changeable.Kind.GROWTH);
        double today = estimate.faces().today();
        List<DrivePart> parts = new ArrayList<>();
        for (Scheme.Drive drive : reach.cells().keySet()) {
            if (names(drive, values).isEmpty()) {
                continue;
            }
            double onwards = drive.activity().direction() * Double.POSITIVE_INFINITY;
            double face = estimate.faces().station(drive).orElse(drive.start());
            Portion dug = Portion.between(-onwards, face, true);
            boolean grows = !names(drive, ofGrowth).isEmpty()
                    && estimate.faces().station(drive).isPresent();
            parts.add(new DrivePart(drive, drive, Set.of(), grows ? dug.upTo(today, 1) : dug));
            parts.add(part(drive, values, Portion.between(face, onwards, false)));
            if (grows) {
                parts.add(part(drive, ofGrowth, dug));
                parts.add(part(drive, ofGrowth, dug.upTo(today, -1)));
            }
        }
        return new Changed(site, estimate.with(parts));
    }

    private DrivePart part(Scheme.Drive drive, Map<Changeable, Double> values, Portion portion) {
        Scheme.Drive edited = file.edited(List.of(), values).scheme().drives().get(drive.id());
        return new DrivePart(drive, Objects.requireNonNull(edited), names(drive, values), portion);
    }

    private static Set<String> names(Scheme.Drive drive, Map<Changeable, Double> values) {
        return values.keySet().stream()
                .filter(key -> key.owner().equals(drive.id()))
                .map(Changeable::key)
                .collect(Collectors.toSet());
    }
}
