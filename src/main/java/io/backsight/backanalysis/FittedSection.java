package io.backsight.backanalysis;

import io.backsight.estimation.LinearPosterior;
import io.backsight.message.Fit;
import io.backsight.model.time.Days;
import io.backsight.progress.SectionProgress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that a section's shapes are worked out from. It needs no readings, so a published fit can give it back. */
public record FittedSection(EstimationProblem problem, LinearPosterior posterior) {
    /** {@code inflation} is that of the forecast which goes with the fit. */
    public Fit.Posterior published(double inflation) {
        double[] values = posterior.values();
        double[] entries =
                Arrays.stream(posterior.root()).flatMapToDouble(Arrays::stream).toArray();
        ByteBuffer root = ByteBuffer.allocate(Float.BYTES * entries.length);
        Arrays.stream(entries).forEach(entry -> root.putFloat((float) entry));
        return new Fit.Posterior(
                Arrays.copyOfRange(values, problem.index().reportedSize, values.length),
                root.array(),
                problem.baselines().stream()
                        .map(baseline -> new Fit.Zeroed(
                                Instant.ofEpochMilli(Math.round(baseline.day() / Days.of(1))),
                                Arrays.stream(baseline.places()).boxed().toList()))
                        .toList(),
                inflation);
    }

    /** The fit must be of the builder's section, and {@code progress} as of the fit's time. */
    public static FittedSection restored(
            ProblemBuilder builder, Fit fit, Fit.Posterior published, @Nullable SectionProgress progress) {
        EstimationProblem problem = builder.ofPublished(fit.asOf().toEpochMilli(), published, progress);
        ByteBuffer entries = ByteBuffer.wrap(published.root());
        double[][] root = IntStream.range(0, problem.index().transform.size())
                .mapToObj(k ->
                        DoubleStream.generate(entries::getFloat).limit(k + 1L).toArray())
                .toArray(double[][]::new);
        double[] values = DoubleStream.concat(
                        fit.parameters().stream().mapToDouble(Fit.Fitted::value), Arrays.stream(published.faceErrors()))
                .toArray();
        return new FittedSection(problem, new LinearPosterior(values, root));
    }

    public double[] modelValues() {
        return Arrays.copyOf(posterior.values(), problem.index().modelSize);
    }

    /** A parameter's deviation in its own unit; zero if it is fixed. */
    public double deviation(int parameter) {
        int k = problem.index().transform.coordinateOf(parameter);
        return k < 0 ? 0 : Math.sqrt(posterior.covariance(k, k));
    }
}
