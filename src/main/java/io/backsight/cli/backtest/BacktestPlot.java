package io.backsight.cli.backtest;

import io.backsight.cli.console.Figures;
import io.backsight.cli.console.Svg;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A backtest as SVG: errors beside the plain forecasts', and the intervals' coverage, by horizon and by distance. */
public final class BacktestPlot {
    private static final int WIDTH = 1000;
    private static final int LEFT = 40;
    private static final int ROW = 290;
    private static final int BARS = 170;
    private static final String POOR = Svg.WARNING;
    private static final List<String> NAMES = List.of("Backsight", "No change", "Same as the last section");
    private static final List<String> COLOURS = List.of(Svg.BLUE, "#b9c0ca", "#d9a441");

    /** Coverage under this is marked as poor. */
    private static final double LEAST_COVERAGE = 0.8;

    private final Svg svg = new Svg();

    private BacktestPlot() {}

    public static String svg(String site, List<Backtest.Line> lines) {
        BacktestPlot plot = new BacktestPlot();
        Map<String, List<Backtest.Line>> byDistance = lines.stream()
                .filter(line -> !line.overall())
                .collect(Collectors.groupingBy(Backtest.Line::horizon, LinkedHashMap::new, Collectors.toList()));
        plot.svg.heading(LEFT, 30, 18, "Backtest of " + site + ": mean error in mm");
        for (int m = 0; m < NAMES.size(); m++) {
            plot.bar(LEFT + 130 * m, 58, 14, 14, m);
            plot.svg.text(LEFT + 130 * m + 20, 56, "start", Svg.INK, NAMES.get(m));
        }
        plot.panel(
                96, "By horizon", lines.stream().filter(Backtest.Line::overall).toList(), Backtest.Line::horizon);
        int top = 96;
        for (Map.Entry<String, List<Backtest.Line>> horizon : byDistance.entrySet()) {
            top += ROW;
            plot.panel(top, "By distance to the face: " + horizon.getKey(), horizon.getValue(), Backtest.Line::face);
        }
        return plot.svg.document("Backtest of " + site, WIDTH, 80 + ROW * (1 + byDistance.size()));
    }

    private static double[] errors(Backtest.Line line) {
        Double copied = line.lastSectionErrorMm();
        return copied == null
                ? new double[] {line.errorMm(), line.noChangeErrorMm()}
                : new double[] {line.errorMm(), line.noChangeErrorMm(), copied};
    }

    private void panel(int top, String title, List<Backtest.Line> lines, Function<Backtest.Line, String> label) {
        svg.heading(LEFT, top, 14, title);
        double most = Math.max(
                0.01,
                lines.stream()
                        .flatMapToDouble(line -> Arrays.stream(errors(line)))
                        .max()
                        .orElse(0));
        double base = top + 30 + BARS;
        double cell = (WIDTH - 2.0 * LEFT) / lines.size();
        double width = Math.min(44, cell / 3.4);
        svg.add("<path d=\"M%d %.1fH%d\" stroke=\"%s\"/>", LEFT, base, WIDTH - LEFT, Svg.FAINT);
        for (int i = 0; i < lines.size(); i++) {
            Backtest.Line line = lines.get(i);
            double middle = LEFT + cell * (i + 0.5);
            double[] errors = errors(line);
            for (int m = 0; m < errors.length; m++) {
                double x = middle + width * (m - errors.length / 2.0);
                bar(x + 1, base, width - 2, BARS * errors[m] / most, m);
                svg.text(
                        x + width / 2,
                        base - BARS * errors[m] / most - 5,
                        "middle",
                        Svg.INK,
                        Figures.fixed(errors[m], width < 32 || errors[m] >= 10 ? 1 : 2));
            }
            svg.text(middle, base + 18, "middle", Svg.INK, label.apply(line));
            svg.text(
                    middle,
                    base + 36,
                    "middle",
                    line.coverage() < LEAST_COVERAGE ? POOR : Svg.FAINT,
                    Math.round(100 * line.coverage()) + (cell < 150 ? "% inside" : "% inside the interval"));
            svg.text(middle, base + 54, "middle", Svg.FAINT, "of " + line.forecasts());
        }
    }

    private void bar(double x, double base, double width, double height, int method) {
        svg.add(
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"/>",
                x, base - height, width, height, COLOURS.get(method));
    }
}
