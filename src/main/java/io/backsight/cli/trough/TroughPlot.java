package io.backsight.cli.trough;

import io.backsight.cli.console.Figures;
import io.backsight.cli.console.PlotAxis;
import io.backsight.cli.console.Reports;
import io.backsight.cli.console.Svg;
import io.backsight.files.TroughFile;
import io.backsight.message.Estimate;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Shape;
import io.backsight.model.Fields;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.jspecify.annotations.Nullable;

/** One trough as SVG: the readings, the fit with its band, and the residuals. Settlement is drawn downwards. */
public final class TroughPlot {
    private static final int LEFT = 72;
    private static final int STEPS = 240;
    private static final int RIGHT = 876;
    private static final String FIT = Svg.BLUE;
    private static final String OUTLIER = Svg.WARNING;
    private static final Map<String, String> SYMBOLS = Map.of(
            "volumeLossPct",
            "Vl",
            "betaDeg",
            "β",
            "thetaDeg",
            "θ",
            "gamma1Pct",
            "γ1",
            "gamma3Pct",
            "γ3",
            "widthFactor",
            "K");

    private final Svg svg = new Svg();
    private final String title;
    private final TroughSite geometry;
    private final List<TroughFile.Sample> samples;
    private final Map<String, Double> settlementMm;
    private final Fit fit;
    private final @Nullable Shape shape;
    private final Map<String, Fit.Residual> residuals = new HashMap<>();

    public TroughPlot(
            String title,
            TroughSite geometry,
            List<TroughFile.Sample> samples,
            Map<String, Double> settlementMm,
            Fit fit,
            Forecast forecast) {
        this.title = title;
        this.geometry = geometry;
        this.samples = samples;
        this.settlementMm = settlementMm;
        this.fit = fit;
        shape = fit.status() == Fit.Status.FAILED ? null : forecast.current();
        fit.residuals().forEach(residual -> residuals.put(residual.point(), residual));
    }

    public String svg() {
        PlotAxis x = PlotAxis.covering(
                DoubleStream.concat(
                        samples.stream().mapToDouble(TroughFile.Sample::offset), DoubleStream.of(geometry.offset)),
                12,
                LEFT,
                RIGHT);
        Shape.Profile curve = shape == null ? null : shape.profiles().get("settlementMm");
        DoubleStream drawn = DoubleStream.concat(
                DoubleStream.of(0), settlementMm.values().stream().mapToDouble(mm -> mm));
        double deepest = Collections.max(settlementMm.values());
        // A very wide band would squash the readings, so it is allowed to run off the plot.
        PlotAxis y = PlotAxis.covering(
                curve == null
                        ? drawn
                        : DoubleStream.concat(
                                drawn, DoubleStream.of(curve.high()).map(mm -> Math.min(mm, 2 * Math.abs(deepest)))),
                8,
                88,
                418);
        headings();
        frame(x, y, "Settlement (mm)");
        svg.add(
                "<path d=\"M%.1f %.1fV%.1f\" stroke=\"%s\" stroke-dasharray=\"10 3 2 3\"/>",
                x.at(geometry.offset), y.from(), y.to(), Svg.FAINT);
        svg.text(x.at(geometry.offset) + 6, y.at(0) + 18, "start", Svg.FAINT, "axis of the bore");
        if (curve != null) {
            svg.add(
                    "<clipPath id=\"plot\"><rect x=\"%d\" y=\"%.1f\" width=\"%d\" height=\"%.1f\"/></clipPath>",
                    LEFT, y.from(), RIGHT - LEFT, y.to() - y.from());
            svg.add(
                    "<g clip-path=\"url(#plot)\"><polygon fill=\"%s\" fill-opacity=\".16\" points=\"%s %s\"/>",
                    FIT, points(curve, curve.low(), x, y, false), points(curve, curve.high(), x, y, true));
            svg.add(
                    "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"2\" stroke-linejoin=\"round\" points=\"%s\"/></g>",
                    FIT, points(curve, curve.value(), x, y, false));
        }
        samples.forEach(
                sample -> mark(sample, x.at(sample.offset()), y.at(settlementMm.getOrDefault(sample.point(), 0.0))));
        legend(y.to() - 70);
        residuals(x);
        return svg.document("Settlement trough of " + title, 900, 672);
    }

    private void headings() {
        svg.heading(LEFT, 30, 18, title);
        svg.text(
                LEFT,
                52,
                "start",
                fit.status() == Fit.Status.CONVERGED ? Svg.FAINT : OUTLIER,
                geometry.model + ", axis " + Fields.plain(geometry.depth) + " m deep, radius "
                        + Fields.plain(geometry.radius) + " m: " + Reports.status(fit));
        if (shape != null) {
            svg.text(
                    LEFT,
                    72,
                    "start",
                    Svg.INK,
                    "Greatest settlement " + Figures.withInterval(shape.maxSettlementMm(), "mm") + " at "
                            + Figures.withInterval(shape.maxOffset(), "m"));
            for (int i = 0; i < fit.parameters().size(); i++) {
                parameter(LEFT + i * (RIGHT - LEFT) / 5.0, fit.parameters().get(i));
            }
        }
    }

    private void parameter(double x, Fit.Fitted parameter) {
        Estimate estimate = new Estimate(parameter.value(), parameter.low(), parameter.high());
        String name = parameter.name();
        svg.text(
                x,
                620,
                "start",
                Svg.INK,
                SYMBOLS.getOrDefault(name, name) + " = " + Figures.value(estimate)
                        + (name.endsWith("Pct") ? "%" : name.endsWith("Deg") ? "°" : ""));
        svg.text(
                x,
                638,
                "start",
                Svg.FAINT,
                (parameter.basis() == Fit.Basis.FIXED ? "" : "by ") + Reports.basis(parameter));
        svg.text(x, 656, "start", Svg.FAINT, Figures.interval(estimate));
    }

    private void residuals(PlotAxis x) {
        double max = residuals.values().stream()
                .mapToDouble(one -> Math.abs(one.reading() - one.fitted()))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        max = 1.15 * Math.max(max, 0.01);
        PlotAxis y = PlotAxis.covering(DoubleStream.of(-max, max), 4, 438, 548);
        frame(x, y, "Residual (mm)");
        for (TroughFile.Sample sample : samples) {
            Fit.Residual residual = residuals.get(sample.point());
            if (residual != null) {
                double end = y.at(residual.reading() - residual.fitted());
                svg.add("<path d=\"M%.1f %.1fV%.1f\" stroke=\"%s\"/>", x.at(sample.offset()), y.at(0), end, Svg.FAINT);
                mark(sample, x.at(sample.offset()), end);
            }
        }
        for (double tick : x.ticks()) {
            svg.text(x.at(tick), y.to() + 18, "middle", Svg.FAINT, Fields.plain(tick));
        }
        svg.text((LEFT + RIGHT) / 2.0, y.to() + 42, "middle", Svg.INK, "Offset (m)");
    }

    private void frame(PlotAxis x, PlotAxis y, String label) {
        for (double tick : x.ticks()) {
            svg.add("<path d=\"M%.1f %.1fV%.1f\" stroke=\"#e6e9ee\"/>", x.at(tick), y.from(), y.to());
        }
        for (double tick : y.ticks()) {
            svg.add(
                    "<path d=\"M%d %.1fH%d\" stroke=\"%s\"/>",
                    LEFT, y.at(tick), RIGHT, tick == 0 ? Svg.FAINT : "#e6e9ee");
            svg.text(LEFT - 8, y.at(tick) + 4, "end", Svg.FAINT, Fields.plain(tick));
        }
        svg.add(
                "<rect x=\"%d\" y=\"%.1f\" width=\"%d\" height=\"%.1f\" fill=\"none\" stroke=\"#b9c0ca\"/>",
                LEFT, y.from(), RIGHT - LEFT, y.to() - y.from());
        svg.add(
                "<text transform=\"translate(22 %.1f) rotate(-90)\" text-anchor=\"middle\" fill=\"%s\">%s</text>",
                (y.from() + y.to()) / 2, Svg.INK, label);
    }

    private void legend(double top) {
        svg.add(
                "<rect x=\"%d\" y=\"%.1f\" width=\"26\" height=\"12\" fill=\"%s\" fill-opacity=\".16\"/>",
                LEFT + 14, top + 2, FIT);
        svg.add("<path d=\"M%d %.1fh26\" stroke=\"%s\" stroke-width=\"2\"/>", LEFT + 14, top + 8, FIT);
        svg.text(LEFT + 48, top + 12, "start", Svg.INK, "Fit, with its 90% band");
        symbol(LEFT + 27, top + 28, false, "");
        svg.text(LEFT + 48, top + 32, "start", Svg.INK, "Reading");
        if (fit.outliers() > 0) {
            symbol(LEFT + 27, top + 48, true, "");
            svg.text(LEFT + 48, top + 52, "start", Svg.INK, "Outlier");
        }
    }

    private void mark(TroughFile.Sample sample, double x, double y) {
        Fit.Residual residual = residuals.get(sample.point());
        symbol(x, y, residual != null && residual.outlier(), "<title>" + Svg.escaped(sample.point()) + "</title>");
    }

    private void symbol(double x, double y, boolean outlier, String inside) {
        if (outlier) {
            svg.add(
                    "<path d=\"M%.1f %.1fl10 10m0 -10l-10 10\" stroke=\"%s\" stroke-width=\"2.2\">%s</path>",
                    x - 5, y - 5, OUTLIER, inside);
        } else {
            svg.add(
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"%s\" stroke=\"#fff\">%s</circle>",
                    x, y, Svg.INK, inside);
        }
    }

    /** The profile's offsets are too few to draw a round peak with straight lines. */
    private static String points(Shape.Profile curve, double[] values, PlotAxis x, PlotAxis y, boolean backwards) {
        var spline = new SplineInterpolator().interpolate(curve.offset(), values);
        return IntStream.rangeClosed(0, STEPS)
                .mapToDouble(i -> x.min() + (x.max() - x.min()) * (backwards ? STEPS - i : i) / STEPS)
                .filter(spline::isValidPoint)
                .mapToObj(at -> Figures.fixed(x.at(at), 1) + "," + Figures.fixed(y.at(spline.value(at)), 1))
                .collect(Collectors.joining(" "));
    }
}
