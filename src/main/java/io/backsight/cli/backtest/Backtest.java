package io.backsight.cli.backtest;

import io.backsight.cli.console.Figures;
import io.backsight.message.AcceptedProgress;
import io.backsight.message.AcceptedReading;
import io.backsight.message.Forecast;
import io.backsight.message.Message;
import io.backsight.message.Shape;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Listens to a replay, and then scores each forecast as it was first published. It takes one forecast a day from each
 * section, and only settlement points.
 */
public final class Backtest implements Consumer<Message> {
    /** The least time between two forecasts that are scored. Chosen so that a daily survey may come a little early. */
    private static final double GAP_DAYS = 0.9;

    /** A final forecast is scored against a last reading that came at least this many days later. */
    private static final double FINAL_WAIT_DAYS = 7;

    /** The upper ends of the classes of distance, in metres past the section. */
    private static final double[] DISTANCES = {-30, -10, 10, 50};

    static final List<String> DISTANCE_NAMES =
            List.of("over 30 m short", "30 to 10 m short", "within 10 m", "10 to 50 m past", "over 50 m past");

    private static final String ANY = "any";

    private final Site site;
    private final JobRecord job;
    private final Map<String, List<Issued>> issued = new LinkedHashMap<>();

    private record Issued(double day, List<Forecast.Horizon> horizons, List<Forecast.AtPoint> ultimate) {}

    /**
     * One line of the result.
     *
     * @param days the horizon; null for the final forecast
     * @param face the class of distance to the nearest face, or "any"
     * @param lastSectionErrorMm null where no forecast had a section behind to copy
     */
    public record Line(
            @Nullable Integer days,
            String face,
            long forecasts,
            double errorMm,
            double biasMm,
            double coverage,
            double aboveInterval,
            double intervalScoreMm,
            double noChangeErrorMm,
            @Nullable Double lastSectionErrorMm) {
        boolean overall() {
            return face.equals(ANY);
        }

        String horizon() {
            return days == null ? "final" : Figures.count(days, "day");
        }
    }

    private static final class Sums {
        final Accuracy accuracy = new Accuracy();
        double noChange;
        double lastSection;
        boolean copied;
    }

    public Backtest(Site site) {
        this.site = site;
        job = new JobRecord(site);
    }

    @Override
    public void accept(Message message) {
        if (message instanceof AcceptedReading reading) {
            job.add(reading);
        } else if (message instanceof AcceptedProgress progress) {
            job.add(progress);
        } else if (message instanceof Forecast forecast) {
            List<Issued> own = issued.computeIfAbsent(forecast.section(), id -> new ArrayList<>());
            double day = JobRecord.day(forecast.asOf());
            if (own.isEmpty() || day >= own.get(own.size() - 1).day() + GAP_DAYS) {
                Shape ultimate = forecast.ultimate();
                own.add(new Issued(day, forecast.horizons(), ultimate == null ? List.of() : ultimate.points()));
            }
        }
    }

    /** By horizon, with the final forecast last; within each, all distances together and then each class. */
    public List<Line> lines() {
        List<Integer> horizons = site.forecasts().horizonDays();
        Sums[][] sums = new Sums[horizons.size() + 1][DISTANCE_NAMES.size() + 1];
        for (Sums[] row : sums) {
            Arrays.setAll(row, unused -> new Sums());
        }
        issued.forEach((section, forecasts) -> forecasts.forEach(
                forecast -> score(Objects.requireNonNull(site.sections().get(section)), forecast, sums)));
        List<Line> lines = new ArrayList<>();
        for (int h = 0; h < sums.length; h++) {
            for (int d = 0; d < sums[h].length; d++) {
                Sums sum = sums[h][d];
                Accuracy own = sum.accuracy;
                if (own.cases() > 0) {
                    lines.add(new Line(
                            h < horizons.size() ? horizons.get(h) : null,
                            d == 0 ? ANY : DISTANCE_NAMES.get(d - 1),
                            own.cases(),
                            own.error(),
                            own.bias(),
                            own.coverage(),
                            own.above(),
                            own.intervalScore(),
                            sum.noChange / own.cases(),
                            sum.copied ? Double.valueOf(sum.lastSection / own.cases()) : null));
                }
            }
        }
        return lines;
    }

    private void score(Section section, Issued forecast, Sums[][] sums) {
        double today = forecast.day();
        JobRecord.Face face = job.faces(section, today).stream()
                .min(Comparator.comparingDouble(each -> Math.abs(each.past())))
                .orElse(null);
        JobRecord.LastSection last = face == null ? null : job.lastSection(face, today);
        int[] classes = face == null
                ? new int[] {0}
                : new int[] {
                    0,
                    1
                            + (int) Arrays.stream(DISTANCES)
                                    .filter(end -> face.past() > end)
                                    .count()
                };
        for (int h = 0; h < sums.length; h++) {
            boolean ultimate = h == sums.length - 1;
            if (!ultimate && h >= forecast.horizons().size()) {
                // A design prediction, from before its drive began, has only a final value.
                continue;
            }
            Forecast.Horizon horizon = ultimate ? null : forecast.horizons().get(h);
            for (Forecast.AtPoint expected : horizon == null ? forecast.ultimate() : horizon.points()) {
                Point point = Objects.requireNonNull(site.points().get(expected.point()));
                Double truth = horizon == null
                        ? lastReading(section, point, today)
                        : readingAfter(point, today, horizon.days());
                if (truth == null || !point.probe().kind().vertical()) {
                    continue;
                }
                double noChange = job.known(point, today);
                Optional<Double> copy = last == null
                        ? Optional.empty()
                        : job.counterpart(point, last.section(), today)
                                .map(other -> horizon == null
                                        ? job.known(other, today)
                                        : noChange
                                                + job.moved(other, last.alike(), last.alike() + horizon.days(), today));
                for (int d : classes) {
                    Sums sum = sums[h][d];
                    sum.accuracy.add(expected, truth);
                    sum.noChange += Math.abs(noChange - truth);
                    sum.lastSection += Math.abs(copy.orElse(noChange) - truth);
                    sum.copied |= copy.isPresent();
                }
            }
        }
    }

    /** The nearest reading, if one lies within six hours and a tenth of the horizon. */
    private @Nullable Double readingAfter(Point point, double today, int days) {
        double due = today + days;
        double slack = 0.25 + 0.1 * days;
        return job.readings(point).subMap(due - slack, true, due + slack, true).entrySet().stream()
                .min(Comparator.comparingDouble(reading -> Math.abs(reading.getKey() - due)))
                .map(Map.Entry::getValue)
                .orElse(null);
    }

    /** Null unless it came well after the forecast, and after every face had cleared the section. */
    private @Nullable Double lastReading(Section section, Point point, double today) {
        Map.Entry<Double, Double> last = job.readings(point).lastEntry();
        if (last == null || last.getKey() < today + FINAL_WAIT_DAYS) {
            return null;
        }
        long cleared = job.faces(section, last.getKey()).stream()
                .filter(face -> face.past() >= JobRecord.CLEARED)
                .count();
        return cleared
                        == section.sources().stream()
                                .filter(source -> source.growth().drive())
                                .count()
                ? last.getValue()
                : null;
    }
}
