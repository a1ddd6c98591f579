package io.backsight.model.trough;

import io.backsight.estimation.Domain;
import io.backsight.estimation.Parameter;
import io.backsight.model.Fields;
import io.backsight.model.Probe;
import java.util.List;

/** The stochastic-medium trough over a bore that converges to a tilted, shifted ellipse (Zhou and others, 2025). */
public record BiasedTunnel(String id, Geometry geometry, List<Parameter> parameters) implements Bore {
    static final String THETA = "thetaDeg";
    static final String GAMMA1 = "gamma1Pct";

    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    /** Beyond this exponent an element adds less than rounding does. */
    private static final double NEGLIGIBLE = 45;

    public static BiasedTunnel read(Fields source, String id, Geometry geometry) {
        // Without a friction angle, the β of Peck's usual width factor of 0.5.
        double friction = source.has("frictionAngleDeg") ? source.number("frictionAngleDeg", new Domain(0, 45)) : 25;
        double beta = Math.toDegrees(Math.atan(1 / (ROOT_TWO_PI * (1 - 0.02 * friction))));
        Domain share = new Domain(0, 10);
        return new BiasedTunnel(
                id,
                geometry,
                List.of(
                        Bore.volumeLoss(source, id),
                        source.parameter(Parameter.withPrior(id, "betaDeg", new Domain(5, 85), beta, 8)),
                        source.parameter(Parameter.withPrior(id, THETA, new Domain(-90, 90), 0, 40)),
                        source.parameter(Parameter.withPrior(id, GAMMA1, share, 0.5, 0.35)),
                        source.parameter(Parameter.withPrior(id, "gamma3Pct", share, 0.2, 0.12))));
    }

    @Override
    public double width() {
        return widthAt(parameters.get(1).value());
    }

    @Override
    public double width(double[] values, int first) {
        return widthAt(values[first + 1]);
    }

    private double widthAt(double betaDeg) {
        return geometry.axisDepth() / (ROOT_TWO_PI * Math.tan(Math.toRadians(betaDeg)));
    }

    @Override
    public Bore at(Geometry other) {
        return new BiasedTunnel(id, other, parameters);
    }

    @Override
    public boolean converges() {
        return true;
    }

    @Override
    public void respond(double[] values, int first, List<Probe> probes, double[] value, double[][] derivative) {
        double tanBeta = Math.tan(Math.toRadians(values[first + 1]));
        double deepest = 0;
        for (Probe probe : probes) {
            deepest = Math.max(deepest, probe.depth());
        }
        // However wide the trough, the kernel's 1/η still varies over the cover.
        double kernelWidth = (geometry.cover() - deepest) / Math.max(1.7, ROOT_TWO_PI * tanBeta);
        LostGround ground = new LostGround(
                geometry, values[first], values[first + 2], values[first + 3], values[first + 4], kernelWidth);
        for (int p = 0; p < probes.size(); p++) {
            Probe probe = probes.get(p);
            if (probe.kind() != Probe.Kind.CONVERGENCE) {
                integrate(ground, tanBeta, probe, p, value, derivative);
            } else if (id.equals(probe.source())) {
                double mmPerPct = 20 * geometry.radius();
                double angle = 2 * Math.toRadians(probe.angleDeg() - values[first + 2]);
                value[p] = mmPerPct * values[first + 3] * Math.cos(angle);
                derivative[2][p] = mmPerPct * values[first + 3] * Math.sin(angle) * Math.toRadians(2);
                derivative[3][p] = mmPerPct * Math.cos(angle);
            }
        }
    }

    /** One exponential for each node serves the value and all five derivatives. */
    private static void integrate(
            LostGround ground, double tanBeta, Probe probe, int p, double[] value, double[][] derivative) {
        double sharpness = 2 * Math.PI * tanBeta * tanBeta;
        boolean sideward = !probe.kind().vertical();
        boolean tilt = probe.kind() == Probe.Kind.TILT;
        double sum = 0;
        double byLogTan = 0;
        double byLoss = 0;
        double byTheta = 0;
        double byGamma1 = 0;
        double byGamma3 = 0;
        for (int n = 0; n < ground.size; n++) {
            double perDepth = 1 / (ground.depth[n] - probe.depth());
            double ratio = (probe.offset() - ground.offset[n]) * perDepth;
            double exponent = sharpness * ratio * ratio;
            if (perDepth <= 0 || exponent > 2 * NEGLIGIBLE) {
                continue;
            }
            double vertical = perDepth * Math.exp(-exponent / 2);
            double kernel = vertical;
            double kernelByOffset = vertical * sharpness * ratio * perDepth;
            double kernelByDepth = vertical * (exponent - 1) * perDepth;
            double kernelByLogTan = vertical * (1 - exponent);
            if (sideward) {
                double gain = tilt ? sharpness * perDepth : 1;
                kernel = -gain * ratio * vertical;
                kernelByOffset = gain * (vertical * perDepth - ratio * kernelByOffset);
                kernelByDepth = -gain * ratio * kernelByDepth - (tilt ? 2 : 1) * kernel * perDepth;
                kernelByLogTan = -gain * ratio * kernelByLogTan + (tilt ? 2 * kernel : 0);
            }
            double area = ground.area[n];
            double sideways = area * kernelByOffset;
            double downwards = area * kernelByDepth;
            int k = n * LostGround.SHAPES;
            sum += area * kernel;
            byLogTan += area * kernelByLogTan;
            byLoss += ground.areaBy[k] * kernel + sideways * ground.offsetBy[k] + downwards * ground.depthBy[k];
            byTheta += sideways * ground.offsetBy[k + 1] + downwards * ground.depthBy[k + 1];
            byGamma1 += ground.areaBy[k + 2] * kernel
                    + sideways * ground.offsetBy[k + 2]
                    + downwards * ground.depthBy[k + 2];
            byGamma3 += ground.areaBy[k + 3] * kernel
                    + sideways * ground.offsetBy[k + 3]
                    + downwards * ground.depthBy[k + 3];
        }
        double mm = 1000 * tanBeta;
        value[p] = mm * sum;
        derivative[0][p] = mm * byLoss;
        derivative[1][p] = mm * byLogTan * Math.toRadians(tanBeta + 1 / tanBeta);
        derivative[2][p] = mm * byTheta;
        derivative[3][p] = mm * byGamma1;
        derivative[4][p] = mm * byGamma3;
    }
}
