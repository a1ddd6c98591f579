package io.backsight.ground;

import io.backsight.model.Probe;
import io.backsight.model.SectionModel;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** DK1's trough at 21 points: the ring, with its five derivatives, against the paper's rule, with none. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class TroughBenchmark {
    private static final double ACCURACY = 1e-5;

    private final double[] values = {2, 34.5, 43, 0.97, 0.33};
    private final double[] offsets = TroughTest.evenly(40, 21);
    private final List<Probe> probes = TroughTest.surface(offsets);
    private final SectionModel model = TroughTest.bore("biased-tunnel", 19.5, 3);
    private final double[] exact = new PaperRule(600).trough(19.5, 3, values, offsets);
    private final int order = IntStream.iterate(4, n -> n + 1)
            .filter(n -> error(new PaperRule(n).trough(19.5, 3, values, offsets)) <= ACCURACY)
            .findFirst()
            .orElseThrow();
    private final PaperRule paper = new PaperRule(order);

    private double error(double[] trough) {
        return IntStream.range(0, trough.length)
                        .mapToDouble(p -> Math.abs(trough[p] - exact[p]))
                        .max()
                        .orElseThrow()
                / exact[10];
    }

    @Benchmark
    public double[] ring() {
        return model.respond(values, probes).value()[0];
    }

    @Benchmark
    public double[] paper() {
        return paper.trough(19.5, 3, values, offsets);
    }

    public static void main(String[] arguments) throws RunnerException {
        double[] times = new Runner(new OptionsBuilder()
                        .include(TroughBenchmark.class.getName())
                        .build())
                .run().stream()
                        .mapToDouble(result -> result.getPrimaryResult().getScore())
                        .toArray();
        TroughBenchmark both = new TroughBenchmark();
        System.out.printf(
                "paper's rule, %d x %d twice: %.0f us, error %.1e%n",
                both.order, both.order, times[0], both.error(both.paper()));
        System.out.printf(
                "ring: %.1f us, error %.1e; %.0f times as fast%n",
                times[1], both.error(both.ring()), times[0] / times[1]);
    }
}
