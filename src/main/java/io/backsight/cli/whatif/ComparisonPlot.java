package io.backsight.cli.whatif;

import io.backsight.cli.console.Figures;
import io.backsight.cli.console.PlotAxis;
import io.backsight.cli.console.Svg;
import io.backsight.message.Estimate;
import io.backsight.message.Shape;
import io.backsight.model.Fields;
import io.backsight.site.Limits;
import io.backsight.site.Site;
import io.backsight.whatif.Comparison;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Comparisons as SVG, one under another: the curves with their bands and limits, and the peak through any sweep. */
public final class ComparisonPlot {
    private static final int LEFT = 72;
    private static final int RIGHT = 876;
    private static final String PRESENT = Svg.FAINT;
    private static final String CHANGED = Svg.BLUE;
    private static final String LIMIT = Svg.WARNING;

    private final Svg svg = new Svg();
    private int top;

    private ComparisonPlot() {}

    public static String svg(Site site, List<Comparison> results) {
        ComparisonPlot plot = new ComparisonPlot();
        results.forEach(result -> plot.section(site, result));
        return plot.svg.document(site.name() + " under changed values", 900, plot.top);
    }

    /** A line with its band. */
    private record Line(Shape.Profile along, String colour, double strength, boolean banded) {}

    private void section(Site site, Comparison result) {
        svg.heading(LEFT, top + 30, 18, "Section " + result.section() + ", " + ComparisonReport.basis(site, result));
        List<String> changes = ComparisonReport.changes(result);
        Comparison.Swept sweep = result.sweep();
        svg.text(LEFT, top + 52, "start", PRESENT, "Grey: the present forecast. Bands are 90% intervals.");
        List<Line> lines = new ArrayList<>(List.of(new Line(profile(result.present()), PRESENT, 1, true)));
        List<String> blue = new ArrayList<>(changes);
        if (sweep == null) {
            if (!changes.isEmpty()) {
                lines.add(new Line(profile(result.changed()), CHANGED, 1, true));
            }
        } else {
            List<Comparison.Step> steps = sweep.steps();
            for (int k = 0; k < steps.size(); k++) {
                lines.add(new Line(
                        profile(steps.get(k).changed()), CHANGED, 0.25 + 0.75 * k / (steps.size() - 1), false));
            }
            blue.add(
                    0,
                    sweep.name() + " from " + Fields.plain(steps.get(0).value()) + " (pale) to "
                            + Fields.plain(steps.get(steps.size() - 1).value()) + " (dark)");
        }
        svg.text(LEFT, top + 70, "start", CHANGED, blue.isEmpty() ? "" : "Blue: " + String.join("; ", blue));
        Limits limits = result.limits();
        boolean heaves = Math.max(heave(result.present()), heave(result.changed()))
                > result.present().maxSettlementMm().value();
        List<Double> levels = new ArrayList<>();
        Optional.ofNullable(limits.settlementMm()).ifPresent(levels::add);
        Optional.ofNullable(limits.heaveMm()).filter(limit -> heaves).ifPresent(limit -> levels.add(-limit));
        panel(lines, levels, "Offset (m)", "Final settlement (mm)", LEFT, RIGHT, top + 84, top + 384);
        top += 440;
        if (sweep != null) {
            PeakKind size = heaves ? PeakKind.HEAVE : PeakKind.SETTLEMENT;
            List<Double> limit =
                    Optional.ofNullable(size.limit.apply(limits)).stream().toList();
            panel(
                    through(sweep, size.of),
                    limit,
                    sweep.name(),
                    "Greatest " + size.title.toLowerCase(Locale.ROOT),
                    LEFT,
                    430,
                    top + 230,
                    top + 10);
            Function<Shape, @Nullable Estimate> place = shape ->
                    heaves && shape.peakOffsets() != null ? shape.peakOffsets().get("maxHeaveMm") : shape.maxOffset();
            panel(
                    through(sweep, place),
                    List.of(),
                    sweep.name(),
                    PeakKind.OFFSET.title,
                    518,
                    RIGHT,
                    top + 230,
                    top + 10);
            top += 290;
        }
    }

    private static double heave(Shape shape) {
        Estimate heave = shape.maxHeaveMm();
        return heave == null ? 0 : heave.value();
    }

    private static Shape.Profile profile(Shape shape) {
        return Objects.requireNonNull(shape.profiles().get("settlementMm"));
    }

    private static List<Line> through(Comparison.Swept sweep, Function<Shape, @Nullable Estimate> figure) {
        List<Estimate> sizes = sweep.steps().stream()
                .map(step -> Objects.requireNonNullElse(figure.apply(step.changed()), new Estimate(0, 0, 0)))
                .toList();
        Shape.Profile along = new Shape.Profile(
                sweep.steps().stream().mapToDouble(Comparison.Step::value).toArray(),
                sizes.stream().mapToDouble(Estimate::value).toArray(),
                sizes.stream().mapToDouble(Estimate::low).toArray(),
                sizes.stream().mapToDouble(Estimate::high).toArray());
        return List.of(new Line(along, CHANGED, 1, true));
    }

    /** Values grow from the pixel {@code from} to the pixel {@code to}. */
    private void panel(
            List<Line> lines, List<Double> limits, String across, String up, int left, int right, int from, int to) {
        PlotAxis x = PlotAxis.covering(
                lines.stream().flatMapToDouble(line -> Arrays.stream(line.along.offset())),
                (right - left) / 60,
                left,
                right);
        DoubleStream drawn = lines.stream()
                .flatMap(line ->
                        line.banded ? Stream.of(line.along.low(), line.along.high()) : Stream.of(line.along.value()))
                .flatMapToDouble(Arrays::stream);
        PlotAxis y =
                PlotAxis.covering(DoubleStream.concat(drawn, limits.stream().mapToDouble(limit -> limit)), 7, from, to);
        int bottom = Math.max(from, to);
        for (double tick : x.ticks()) {
            svg.add("<path d=\"M%.1f %dV%d\" stroke=\"#e6e9ee\"/>", x.at(tick), from, to);
            svg.text(x.at(tick), bottom + 18, "middle", PRESENT, Fields.plain(tick));
        }
        for (double tick : y.ticks()) {
            svg.add(
                    "<path d=\"M%d %.1fH%d\" stroke=\"%s\"/>",
                    left, y.at(tick), right, tick == 0 ? "#b9c0ca" : "#e6e9ee");
            svg.text(left - 8, y.at(tick) + 4, "end", PRESENT, Fields.plain(tick));
        }
        svg.add("<path d=\"M%d %dH%dV%dH%dZ\" fill=\"none\" stroke=\"#b9c0ca\"/>", left, from, right, to, left);
        svg.text((left + right) / 2.0, bottom + 38, "middle", Svg.INK, across);
        svg.add("<g transform=\"translate(%d %d) rotate(-90)\">", left - 50, (from + to) / 2);
        svg.text(0, 0, "middle", Svg.INK, up);
        svg.add("</g>");
        for (Line line : lines) {
            if (line.banded) {
                List<String> outline = points(line.along, line.along.low(), x, y);
                Collections.reverse(outline);
                outline.addAll(points(line.along, line.along.high(), x, y));
                svg.add(
                        "<polygon fill=\"%s\" fill-opacity=\".16\" points=\"%s\"/>",
                        line.colour, String.join(" ", outline));
            }
            svg.add(
                    "<polyline fill=\"none\" stroke=\"%s\" stroke-opacity=\"%.2f\" stroke-width=\"2\" stroke-linejoin=\"round\" points=\"%s\"/>",
                    line.colour, line.strength, String.join(" ", points(line.along, line.along.value(), x, y)));
        }
        for (double limit : limits) {
            svg.add(
                    "<path d=\"M%d %.1fH%d\" stroke=\"%s\" stroke-dasharray=\"6 4\"/>",
                    left, y.at(limit), right, LIMIT);
            svg.text(left + 6, y.at(limit) - 4, "start", LIMIT, "Limit " + Fields.plain(Math.abs(limit)));
        }
    }

    private static List<String> points(Shape.Profile along, double[] values, PlotAxis x, PlotAxis y) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> Figures.fixed(x.at(along.offset()[i]), 1) + "," + Figures.fixed(y.at(values[i]), 1))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
