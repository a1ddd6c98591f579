package io.backsight.whatif;

import io.backsight.geometry.PlanPosition;
import io.backsight.scheme.fit.DriveLevels;
import io.backsight.scheme.fit.Reach;
import io.backsight.scheme.fit.ReachEstimate;
import io.backsight.scheme.fit.ReachProblem;
import io.backsight.scheme.fit.Reaches;
import io.backsight.scheme.ground.Faces;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.Survey;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Fits a scheme's reaches again from the readings on record, since their covariances are too large to publish. */
final class ReachFits {
    /** Read reaches further back than this reach a prior only through these, whose own readings overrule them. Judgement. */
    private static final int MOST_READ_BEHIND = 2;

    private final Site site;
    private final @Nullable Monitoring monitoring;
    private final Reaches reaches;
    private final Map<String, CompressedHistory> histories = new HashMap<>();
    private final Map<String, ReachEstimate> estimates = new HashMap<>();
    private final Faces faces;

    /** {@code monitoring} is null for the design. */
    ReachFits(Site site, @Nullable Monitoring monitoring) {
        this.site = site;
        this.monitoring = monitoring;
        reaches = new Reaches(site);
        faces = monitoring == null
                ? new Faces(0, Map.of())
                : Faces.of(site.scheme(), monitoring::progress, Long.MAX_VALUE);
    }

    /** Whether a face has been reported; until then, readings say nothing of the drives. */
    boolean begun() {
        return !faces.reports().isEmpty();
    }

    /** Where each face is, or will start. */
    List<PlanPosition> fronts() {
        return site.scheme().drives().values().stream()
                .map(drive -> drive.alignment().at(faces.station(drive).orElse(drive.start()), 0))
                .toList();
    }

    Collection<Reach> all() {
        return reaches.all();
    }

    Reach reachOf(Section section) {
        return reaches.all().stream()
                .filter(reach ->
                        reach.sections().stream().anyMatch(own -> own.id().equals(section.id())))
                .findFirst()
                .orElseThrow();
    }

    ReachEstimate estimate(Reach reach) {
        return estimates.computeIfAbsent(reach.id(), id -> solve(reach, MOST_READ_BEHIND));
    }

    private ReachEstimate solve(Reach reach, int readBehind) {
        Map<String, CompressedHistory> read = read(reach);
        Reach behind = reaches.all().stream()
                .filter(other -> other.id().equals(reach.behind()))
                .findFirst()
                .orElse(null);
        DriveLevels levels = null;
        if (behind != null && readBehind > 0 && begun()) {
            ReachEstimate known = estimates.get(behind.id());
            levels = (known == null ? solve(behind, readBehind - (read(behind).isEmpty() ? 0 : 1)) : known).levels();
        }
        long asOf = LongStream.concat(
                        faces.reports().values().stream().mapToLong(reports -> reports.times()[reports.size() - 1]),
                        read.values().stream()
                                .mapToLong(history ->
                                        Objects.requireNonNull(history.latest()).time()))
                .max()
                .orElse(0);
        return new ReachProblem(site, reach, read, new Faces(asOf, faces.reports()), levels).solve(null);
    }

    private Map<String, CompressedHistory> read(Reach reach) {
        return reach.informing().stream()
                .filter(section -> history(section).latest() != null)
                .collect(Collectors.toMap(Section::id, this::history));
    }

    CompressedHistory history(Section section) {
        return histories.computeIfAbsent(
                section.id(),
                id -> monitoring == null || !begun()
                        ? CompressedHistory.EMPTY
                        : surveys(section, monitoring.readings(section)));
    }

    /** As in the engine, a reading starts another survey if it is too late for the last, or reads a point again. */
    private CompressedHistory surveys(Section section, Collection<Monitoring.Read> readings) {
        List<String> ids = section.points().stream().map(Point::id).toList();
        double[] noise = section.points().stream().mapToDouble(Point::noiseMm).toArray();
        Map<Long, List<Monitoring.Read>> rows = readings.stream()
                .filter(read -> ids.contains(read.point()))
                .collect(Collectors.groupingBy(Monitoring.Read::time, TreeMap::new, Collectors.toList()));
        CompressedHistory history = CompressedHistory.EMPTY;
        Survey open = null;
        for (Map.Entry<Long, List<Monitoring.Read>> row : rows.entrySet()) {
            double[] seen = open == null ? new double[0] : open.values();
            if (open == null
                    || row.getKey() - open.start() > site.surveyWindow().toMillis()
                    || row.getValue().stream().anyMatch(read -> !Double.isNaN(seen[ids.indexOf(read.point())]))) {
                history = open == null ? history : history.plus(open, noise);
                open = new Survey(
                        row.getKey(),
                        row.getKey(),
                        DoubleStream.generate(() -> Double.NaN)
                                .limit(ids.size())
                                .toArray());
            }
            for (Monitoring.Read read : row.getValue()) {
                open.values()[ids.indexOf(read.point())] = read.settlementMm();
            }
            open = new Survey(open.start(), row.getKey(), open.values());
        }
        return open == null ? history : history.plus(open, noise);
    }
}
