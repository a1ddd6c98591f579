package io.backsight.cli.console;

import io.backsight.geometry.Alignment;
import io.backsight.geometry.Placement;
import io.backsight.message.DriveProfile;
import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import io.backsight.model.Fields;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.site.Activity;
import io.backsight.site.Scheme;
import io.backsight.site.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** What the commands say of a scheme in plan. */
public final class SchemeReports {
    /** A printed profile has a row this often, in metres, or less often on a drive that would need more than forty. */
    private static final double ROW_METRES = 25;

    private static final int MOST_ROWS = 40; // Chosen as a screenful.
    private static final int MOST_NAMED = 12; // Chosen to fit a line.

    private SchemeReports() {}

    /** What was made of the alignments and the coordinates. */
    public static void geometry(Printer out, Site site) {
        Scheme scheme = site.scheme();
        for (Scheme.Drive drive : scheme.drives().values()) {
            out.wrapped("  ", drive(drive));
            List<Placement> near = scheme.positions().values().stream()
                    .map(drive.alignment()::place)
                    .filter(placement -> new Scheme.Located(drive, placement).withinInfluence())
                    .toList();
            DoubleSummaryStatistics stations =
                    near.stream().mapToDouble(Placement::station).summaryStatistics();
            DoubleSummaryStatistics offsets =
                    near.stream().mapToDouble(Placement::offset).summaryStatistics();
            out.wrapped(
                    "    ",
                    near.isEmpty()
                            ? "No point lies near it."
                            : "It bears on " + Figures.count(near.size(), "point") + ", from chainage "
                                    + chainage(drive, stations.getMin()) + " to " + chainage(drive, stations.getMax())
                                    + ", at offsets from " + Figures.fixed(offsets.getMin(), 1) + " to "
                                    + Figures.fixed(offsets.getMax(), 1) + " m (positive to the right).");
        }
        if (!scheme.formed().isEmpty()) {
            out.line("  The points given by coordinates are in "
                    + Figures.count(scheme.formed().size(), "section") + ", each of "
                    + Fields.plain(Scheme.SECTION_METRES) + " m of a drive.");
        }
        BuildingReports.geometry(out, site);
        scheme.warnings().forEach(warning -> out.wrapped("  Warning: ", warning));
    }

    private static String drive(Scheme.Drive drive) {
        Alignment line = drive.alignment();
        DoubleSummaryStatistics depths = DoubleStream.concat(
                        DoubleStream.iterate(line.start(), at -> at < line.end(), at -> at + 1),
                        DoubleStream.of(line.end()))
                .map(line::axisDepth)
                .summaryStatistics();
        double heading = line.at(drive.start(), 0).headingTo(line.at(drive.finish(), 0));
        Activity.Rings rings = drive.activity().rings();
        double length = Math.abs(drive.finish() - drive.start());
        return "Drive " + drive.id() + " runs " + Figures.fixed(length, 1) + " m from chainage "
                + chainage(drive, drive.start())
                + " to " + chainage(drive, drive.finish())
                + (rings == null ? "" : " (" + Figures.count(Math.round(length / rings.width()), "ring") + ")")
                + ", on a bearing of " + Math.floorMod(Math.round(90 - Math.toDegrees(heading)), 360) + "° overall, "
                + (Double.isFinite(line.leastRadius())
                        ? "with a least radius of about " + 10 * Math.round(line.leastRadius() / 10) + " m"
                        : "with no curve")
                + ". Its axis is " + Figures.fixed(depths.getMin(), 1) + " to " + Figures.fixed(depths.getMax(), 1)
                + " m deep."
                + line.stationing().breaks().stream()
                        .map(jump -> " The chainage breaks from " + Figures.fixed(jump.back(), 2) + " to "
                                + Figures.fixed(jump.ahead(), 2) + ".")
                        .collect(Collectors.joining());
    }

    private static String chainage(Scheme.Drive drive, double station) {
        return Figures.fixed(drive.alignment().stationing().chainage(station), 1);
    }

    /** Each point's place against each drive that bears on it. */
    public static void placements(Printer out, Site site) {
        out.line("");
        if (site.scheme().positions().isEmpty()) {
            out.line("  No point is given by coordinates, so there is none to place.");
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Point", "Section", "Drive", "Chainage", "Offset m", "Axis depth m"));
        site.scheme().positions().forEach((id, position) -> {
            Scheme.Drive home = site.scheme().home(position).drive();
            for (Scheme.Drive drive : site.scheme().drives().values()) {
                Placement at = drive.alignment().place(position);
                if (drive == home || new Scheme.Located(drive, at).withinInfluence()) {
                    rows.add(List.of(
                            id,
                            Objects.requireNonNull(site.points().get(id)).section(),
                            drive.id(),
                            Figures.fixed(drive.alignment().stationing().chainage(at.station()), 2),
                            Figures.fixed(at.offset(), 2),
                            Figures.fixed(drive.alignment().axisDepth(at.station()), 2)));
                }
            }
        });
        out.table("lllrrr", rows);
    }

    /** Each row has the greatest loss and the least allowance of its length, so that thinning hides neither. */
    public static void profile(Printer out, DriveProfile drive) {
        out.line("");
        out.line("Drive " + drive.activity()
                + (drive.faceChainage() == null ? "" : ", with the face at " + Figures.fixed(drive.faceChainage(), 1))
                + ": the worst of each length");
        List<DriveProfile.Step> steps = drive.profile();
        int each = (int) Math.round(ROW_METRES / DriveValues.CELL);
        each *= (steps.size() + each * MOST_ROWS - 1) / (each * MOST_ROWS);
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("From chainage", "Volume loss %", "", "Final mm", "", "Allowable %", "Governed by"));
        for (int first = 0; first < steps.size(); first += each) {
            List<DriveProfile.Step> some = steps.subList(first, Math.min(steps.size(), first + each));
            Estimate loss = Collections.max(
                    some.stream().map(DriveProfile.Step::volumeLossPct).toList(),
                    Comparator.comparingDouble(Estimate::value));
            Estimate mm = Collections.max(
                    some.stream().map(DriveProfile.Step::finalSettlementMm).toList(),
                    Comparator.comparingDouble(Estimate::value));
            Optional<DriveProfile.Step> tightest = some.stream()
                    .filter(step -> step.allowableLossPct() != null)
                    .min(Comparator.comparing(step -> Objects.requireNonNull(step.allowableLossPct())));
            rows.add(List.of(
                    Fields.plain(some.get(0).chainage()),
                    Figures.fixed(loss.value(), 2),
                    Figures.interval(loss),
                    Figures.fixed(mm.value(), 1),
                    Figures.interval(mm),
                    tightest.map(DriveProfile.Step::allowableLossPct)
                            .map(pct -> Figures.fixed(pct, 2))
                            .orElse("no limit"),
                    tightest.map(DriveProfile.Step::governedBy).orElse("")));
        }
        out.table("rrlrlrl", rows);
    }

    /** The points that are due a reading within a day of the newest forecast. */
    public static void due(Printer out, Collection<Forecast> forecasts) {
        if (forecasts.isEmpty()) {
            return;
        }
        Instant by =
                Collections.max(forecasts.stream().map(Forecast::asOf).toList()).plus(Duration.ofDays(1));
        Map<Forecast.Due.Reason, List<String>> due = forecasts.stream()
                .flatMap(forecast -> Objects.requireNonNullElse(forecast.due(), List.<Forecast.Due>of()).stream())
                .filter(each -> !each.at().isAfter(by))
                .sorted(Comparator.comparing(Forecast.Due::at).thenComparing(Forecast.Due::point))
                .collect(Collectors.groupingBy(
                        Forecast.Due::reason,
                        TreeMap::new,
                        Collectors.mapping(Forecast.Due::point, Collectors.toList())));
        out.list(
                "Due a reading within a day",
                due.entrySet().stream()
                        .map(group -> why(group.getKey()) + ": "
                                + group.getValue().stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                                + (group.getValue().size() > MOST_NAMED
                                        ? " and " + (group.getValue().size() - MOST_NAMED) + " more"
                                        : ""))
                        .toList());
    }

    private static String why(Forecast.Due.Reason reason) {
        return switch (reason) {
            case BASELINE -> "Never read";
            case FACE -> "Near a face";
            case MOVEMENT -> "Moving";
            case ROUTINE -> "Routine";
        };
    }
}
