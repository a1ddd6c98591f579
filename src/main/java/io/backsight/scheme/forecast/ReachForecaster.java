package io.backsight.scheme.forecast;

import io.backsight.alarm.rule.BuildingOutlook;
import io.backsight.estimation.FitOptions;
import io.backsight.forecast.ForecastInput;
import io.backsight.forecast.ForecastResult;
import io.backsight.forecast.Forecaster;
import io.backsight.forecast.PredictedReadings;
import io.backsight.message.BuildingDamage;
import io.backsight.message.Fit;
import io.backsight.message.Shape;
import io.backsight.progress.ProgressReports;
import io.backsight.scheme.fit.ReachEstimate;
import io.backsight.scheme.ground.DriveValues;
import io.backsight.scheme.ground.Spot;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.survey.CompressedHistory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits one reach, and forecasts its sections and its part of each drive. It keeps nothing from one call to the next. */
public final class ReachForecaster {
    /** A section with nothing new of its own is published again when a value moves by this much, or after a day. */
    private static final double NOTICEABLE_MM = 0.05;

    private static final double NOTICEABLE_SHARE = 0.02;
    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final double SOON_DAYS = 3;

    /** Metres. Beyond five times the reach of the kriging, a forecast is only the drive's level, the same for every section. */
    static final double REMOTE = 150;

    private static final String NO_PROGRESS =
            "There is no final forecast until a drive that bears on these points reports its progress.";

    /**
     * One section's news.
     *
     * @param remote whether it has never been read, and no face is near
     * @param converged whether its reach's fit did, which is all there is to trust a section by until it is read
     */
    public record Issued(Section section, ForecastResult result, boolean remote, boolean converged) {}

    /**
     * What a fit has found.
     *
     * @param state null after a fault
     * @param buildings those that have been assessed again
     * @param outlooks for every building that is held to a limit
     */
    public record Result(
            @Nullable ReachState state,
            List<Issued> sections,
            List<BuildingDamage> buildings,
            List<BuildingOutlook> outlooks) {}

    private ReachForecaster() {}

    public static Result forecast(ReachInput input) {
        ReachEstimate estimate = input.estimate();
        long asOf = input.faces().asOf();
        Map<String, ReachState.Published> published =
                new TreeMap<>(input.last() == null ? Map.of() : input.last().published());
        List<Allowance> allowances = new ArrayList<>();
        List<Issued> issued = new ArrayList<>();
        for (Section section : input.reach().sections()) {
            FormedSection formed = new FormedSection(input.site(), section, estimate, input.history(section));
            formed.points.forEach(point -> allowances.addAll(Allowance.of(point)));
            ReachState.Published now = ReachState.Published.after(published.get(section.id()), asOf, inShort(formed));
            if (input.surveyed().contains(section.id()) || differs(published.get(section.id()), now)) {
                published.put(section.id(), now);
                boolean read = input.history(section).latest() != null;
                issued.add(new Issued(
                        section,
                        result(input, section, formed, read),
                        !read && formed.faceShortBy() > REMOTE,
                        estimate.converged()));
            }
        }
        for (Section written : input.reach().limiting()) {
            allowances.addAll(new FormedSection(input.site(), written, estimate, input.history(written))
                    .points.stream()
                            .flatMap(point -> Allowance.of(point).stream())
                            .toList());
        }
        ReachBuildings buildings = new ReachBuildings(input, estimate);
        buildings.kept.values().forEach(building -> allowances.addAll(building.allowances()));
        return new Result(
                new ReachState(
                        asOf,
                        estimate.end(),
                        estimate.levels(),
                        input.behind(),
                        stretches(input, estimate),
                        least(allowances),
                        published,
                        buildings.kept),
                issued,
                buildings.messages,
                buildings.outlooks);
    }

    /** One formed section's final shape by an estimate of its reach, with no widening for its score. */
    public static Shape finalShape(Site site, Section section, ReachEstimate estimate, CompressedHistory history) {
        return Objects.requireNonNull(
                new FormedSection(site, section, estimate, history).design().ultimate());
    }

    private static ForecastResult result(ReachInput input, Section section, FormedSection formed, boolean read) {
        if (formed.begun()) {
            return formed.forecast(input.scorecard(section));
        } else if (read) {
            boolean exposed = formed.points.stream()
                    .anyMatch(point -> !point.fit.exposures().isEmpty());
            return trends(input, section)
                    .byTrend(trendInput(input, section), null, null, exposed ? List.of(NO_PROGRESS) : List.of());
        }
        PredictedReadings unknown = PredictedReadings.blank(
                PredictedReadings.daysFor(List.of()), section.points().size());
        Arrays.stream(unknown.mean()).forEach(row -> Arrays.fill(row, Double.NaN));
        return new ForecastResult(null, formed.design(), unknown, 1, Map.of(), null, input.scorecard(section));
    }

    /** What is left to say when the model has thrown: a failed fit and trends, for each section that has been read. */
    public static Result afterFault(ReachInput input, String reason) {
        return new Result(
                null,
                input.reach().sections().stream()
                        .filter(section -> input.history(section).latest() != null)
                        .map(section -> new Issued(
                                section,
                                trends(input, section).afterFault(trendInput(input, section), reason),
                                false,
                                false))
                        .toList(),
                List.of(),
                List.of());
    }

    private static Forecaster trends(ReachInput input, Section section) {
        return new Forecaster(input.site(), section, FitOptions.ROBUST);
    }

    private static ForecastInput trendInput(ReachInput input, Section section) {
        CompressedHistory history = input.history(section);
        return new ForecastInput(
                Objects.requireNonNull(history.latest()).time(),
                history,
                activity -> ProgressReports.of(activity.type(), new long[0], new double[0]),
                List.of(),
                Map.of(),
                null,
                input.scorecard(section));
    }

    private static float[] inShort(FormedSection section) {
        float[] values = new float[3 * section.points.size()];
        for (int p = 0; p < section.points.size(); p++) {
            values[3 * p] = (float) section.points.get(p).expected(0);
            values[3 * p + 1] = (float) section.points.get(p).expected(SOON_DAYS);
            values[3 * p + 2] = (float) section.points.get(p).expectedInTheEnd();
        }
        return values;
    }

    private static boolean differs(ReachState.@Nullable Published before, ReachState.Published now) {
        return before == null
                || before.dueAgainAt(now.asOf())
                || Math.abs(now.asOf() - before.asOf()) >= DAY
                || moved(before.values(), now.values(), 1);
    }

    /** Whether any of some movements has changed by so many times what a section is published again for. */
    static boolean moved(float[] before, float[] now, double coarseness) {
        return before.length != now.length
                || IntStream.range(0, now.length)
                        .anyMatch(i -> Math.abs(now[i] - before[i])
                                > coarseness * Math.max(NOTICEABLE_MM, NOTICEABLE_SHARE * Math.abs(now[i])));
    }

    /** Those that are the least at some cell, since no other can govern. */
    private static List<Allowance> least(List<Allowance> all) {
        return all.stream()
                .map(Allowance::drive)
                .distinct()
                .flatMap(drive -> Allowance.byCell(drive, all).values().stream())
                .distinct()
                .toList();
    }

    private static List<ReachState.Stretch> stretches(ReachInput input, ReachEstimate estimate) {
        MovementBands bands = new MovementBands(input.site(), estimate, 1);
        List<ReachState.Stretch> stretches = new ArrayList<>();
        input.reach().profiled().forEach((drive, cells) -> {
            Map<String, Double> parameters = new LinkedHashMap<>();
            List<Fit.Fitted> fitted = new ArrayList<>(estimate.parameters(drive, drive.start()));
            fitted.remove(DriveValues.lossIndex(drive));
            fitted.forEach(each -> parameters.put(each.name(), each.value()));
            List<ReachState.Cell> own = new ArrayList<>();
            for (int cell : cells) {
                Spot above = Spot.surface(drive.alignment().at(cell * DriveValues.CELL, 0));
                own.add(new ReachState.Cell(
                        cell,
                        estimate.loss(drive, cell),
                        bands.ultimate(estimate.ground(above)).estimate()));
            }
            stretches.add(new ReachState.Stretch(drive.id(), own, parameters));
        });
        return stretches;
    }
}
