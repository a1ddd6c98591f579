package io.backsight.scheme;

import io.backsight.message.Alarm;
import io.backsight.message.DriveProfile;
import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import io.backsight.monitor.EngineRun;
import io.backsight.simulation.SchemePlan;
import io.backsight.simulation.SchemeSimulation;
import io.backsight.simulation.Works;
import io.backsight.survey.Medians;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * Scores the final forecasts and the profile of simulated schemes against their truth, with the face at 280 m. Run it with
 * the first seed and the number of schemes.
 */
public final class SchemeStudy {
    static final double FACE = 280;

    /** Where the simulator puts its first point. Before it, nothing shows the loss. */
    private static final double FIRST_POINT = 44;

    /** Points within 10 m of the axis, by where they lie from the face. */
    enum Group {
        AHEAD("10 to 30 m ahead", -30, -10),
        AT_THE_FACE("within 10 m of the face", -10, 10),
        BEHIND("10 to 40 m behind", 10, 40),
        FAR_BEHIND("over 60 m behind", 60, Double.POSITIVE_INFINITY),
        NEVER_READ("never read, behind the face", 0, Double.POSITIVE_INFINITY);

        final String words;
        final double from;
        final double to;

        Group(String words, double from, double to) {
            this.words = words;
            this.from = from;
            this.to = to;
        }
    }

    /** Forecasts against the truth. */
    public static final class Tally {
        private final List<Double> errors = new ArrayList<>();
        private int inside;
        private int under;

        public void add(double value, double low, double high, double truth) {
            errors.add(Math.abs(value / truth - 1));
            inside += truth >= low && truth <= high ? 1 : 0;
            under += truth > high ? 1 : 0;
        }

        public double medianError() {
            return Medians.of(errors.stream().mapToDouble(Double::doubleValue).toArray());
        }

        public double coverage() {
            return (double) inside / errors.size();
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "median error %4.1f%%, inside %4.1f%%, above %4.1f%%, of %d",
                    100 * medianError(),
                    100 * coverage(),
                    100.0 * under / errors.size(),
                    errors.size());
        }
    }

    final Map<Group, Tally> finals = new EnumMap<>(Group.class);
    final Tally lossBehind = new Tally();
    final Tally lossAhead = new Tally();
    final Tally inThreeDays = new Tally();
    final List<Double> correlations = new ArrayList<>();
    final Map<String, String> alarms = new LinkedHashMap<>();

    SchemeStudy(int firstSeed, int schemes) {
        for (int seed = firstSeed; seed < firstSeed + schemes; seed++) {
            add(seed);
        }
    }

    private void add(int seed) {
        SchemeSimulation truth = new SchemeSimulation(SchemePlan.DEFAULT, seed);
        double day = DoubleStream.iterate(0, each -> each + 0.5)
                .filter(each -> truth.face(0, each) >= FACE)
                .findFirst()
                .orElseThrow();
        Instant then = SchemePlan.DEFAULT.start().plus(Duration.ofHours(Math.round(24 * day)));
        Works works = truth.works();
        EngineRun run = EngineRun.of(new Works(
                works.definition(),
                works.events().stream()
                        .filter(event -> !event.time().isAfter(then))
                        .toList()));
        Map<String, Forecast.AtPoint> forecast = Schemes.finals(run.messages);
        Map<String, Forecast.AtPoint> soon =
                Schemes.points(run.messages, each -> each.horizons().get(1).points());
        double face = truth.face(0, day);
        Random noise = new Random(1);
        for (SchemeSimulation.TruePoint point : truth.points()) {
            Forecast.AtPoint end = forecast.get(point.id);
            for (Group group : Group.values()) {
                double past = face - point.along;
                if (Math.abs(point.offset) <= 10
                        && point.read != (group == Group.NEVER_READ)
                        && past >= group.from
                        && past < group.to) {
                    finals.computeIfAbsent(group, key -> new Tally())
                            .add(end.value(), end.low(), end.high(), point.finalMm());
                }
            }
            if (point.read && Math.abs(point.offset) <= 10 && Math.abs(face - point.along) < 30) {
                Forecast.AtPoint next = soon.get(point.id);
                inThreeDays.add(
                        next.value(),
                        next.low(),
                        next.high(),
                        point.mm(day + 3) + Math.hypot(0.3, 0.2) * noise.nextGaussian());
            }
        }
        List<double[]> pairs = new ArrayList<>();
        for (DriveProfile.Step step : Schemes.profile(run.messages, "left").profile()) {
            double along = step.chainage() - SchemeSimulation.FIRST_CHAINAGE;
            Estimate loss = step.volumeLossPct();
            if (along >= FIRST_POINT && along <= face - 10) {
                pairs.add(new double[] {loss.value(), truth.lossPct(0, along, 15)});
                lossBehind.add(loss.value(), loss.low(), loss.high(), truth.lossPct(0, along, 5));
            } else if (along > face && along < face + 100) {
                lossAhead.add(loss.value(), loss.low(), loss.high(), truth.lossPct(0, along, 5));
            }
        }
        correlations.add(Schemes.correlation(pairs));
        run.all(Alarm.class).stream()
                .filter(Alarm::confirmed)
                .forEach(alarm -> alarms.putIfAbsent("seed " + seed + ", " + alarm.id(), alarm.message()));
    }

    double medianCorrelation() {
        return Medians.of(correlations.stream().mapToDouble(Double::doubleValue).toArray());
    }

    public static void main(String[] arguments) {
        SchemeStudy study = new SchemeStudy(Integer.parseInt(arguments[0]), Integer.parseInt(arguments[1]));
        study.finals.forEach((group, tally) -> System.out.printf("Final settlement %-28s %s%n", group.words, tally));
        System.out.printf("%-45s %s%n", "Reading in 3 days, within 30 m of the face", study.inThreeDays);
        System.out.printf("%-45s %s%n", "Loss of a step behind the face", study.lossBehind);
        System.out.printf("%-45s %s%n", "Loss of a step up to 100 m ahead", study.lossAhead);
        System.out.printf(
                Locale.ROOT,
                "Correlation with the true loss over 15 m: median %.3f, least %.3f%nConfirmed alarms, with no limits set: %d%n",
                study.medianCorrelation(),
                Collections.min(study.correlations),
                study.alarms.size());
        study.alarms.forEach((id, message) -> System.out.println(id + ": " + message));
    }
}
