package io.backsight.alarm;

import io.backsight.alarm.observation.Outlook;
import io.backsight.message.AcceptedReading;
import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.state.MemoryStore;
import io.backsight.survey.PointHistory;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The processor time that alarms add to a reading, a survey and a tick: 100 sections of 21 points, read each minute. */
public final class AlarmEvaluatorBenchmark {
    private static final ThreadMXBean THREAD = ManagementFactory.getThreadMXBean();
    private static final int MINUTES_TIMED = 300;

    private AlarmEvaluatorBenchmark() {}

    public static void main(String[] args) {
        String sections = IntStream.range(0, 100)
                .mapToObj(s -> IntStream.range(0, 21)
                        .mapToObj(p -> "{id: P" + s + "-" + p + ", offset: " + 3 * p + "}")
                        .collect(Collectors.joining(", ", "{id: S" + s + ", points: [", "]}")))
                .collect(Collectors.joining(", ", "[", "]"));
        Site site = Bench.site(
                "limits: {settlementMm: 30, heaveMm: 10, rateMmPerDay: 3, slopeMmPerM: 3, silenceHours: 12}", sections);
        AlarmEvaluator watch = new AlarmEvaluator(
                site, new MemoryStore(), new PointHistory(new MemoryStore()), () -> 0, message -> {});
        Random random = new Random(1);
        long[] nanos = new long[3];
        // Hourly at first, to fill the windows and warm the code.
        for (int round = -48; round < MINUTES_TIMED; round++) {
            Instant now = Bench.hour(round < 0 ? round : round / 60.0);
            long start = THREAD.getCurrentThreadCpuTime();
            site.points()
                    .values()
                    .forEach(point -> watch.reading(
                            point, now, 0.3 * random.nextGaussian(), AcceptedReading.Status.ACCEPTED, now));
            long read = THREAD.getCurrentThreadCpuTime();
            site.sections().values().forEach(section -> watch.outlook(section, outlook(section, now), null, now));
            long surveyed = THREAD.getCurrentThreadCpuTime();
            IntStream.range(0, 60).forEach(second -> watch.tick(now.plusSeconds(second), true));
            if (round >= 0) {
                nanos[0] += read - start;
                nanos[1] += surveyed - read;
                nanos[2] += THREAD.getCurrentThreadCpuTime() - surveyed;
            }
        }
        System.out.printf(
                "Alarms: %.2f us a reading, %.1f us a survey, %.2f us a tick%n",
                nanos[0] / 1e3 / MINUTES_TIMED / 2100,
                nanos[1] / 1e3 / MINUTES_TIMED / 100,
                nanos[2] / 1e3 / MINUTES_TIMED / 60);
    }

    private static Outlook outlook(Section section, Instant now) {
        Outlook.Course course = Bench.course(0, 0, 0.5, new Estimate(5, 4, 6));
        return new Outlook(
                new Forecast(
                        "site", section.id(), now, Forecast.Method.TREND, null, null, List.of(), List.of(), List.of()),
                true,
                section.points().stream().collect(Collectors.toMap(Point::id, point -> course)));
    }
}
