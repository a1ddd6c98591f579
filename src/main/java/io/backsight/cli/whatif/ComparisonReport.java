package io.backsight.cli.whatif;

import io.backsight.cli.console.Figures;
import io.backsight.cli.console.Printer;
import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import io.backsight.message.Shape;
import io.backsight.model.Fields;
import io.backsight.model.Probe;
import io.backsight.site.Point;
import io.backsight.site.Site;
import io.backsight.whatif.Comparison;
import io.backsight.whatif.Ranking;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One section's comparison as tables. */
public final class ComparisonReport {
    /** Smaller shares are summed in one row. */
    private static final double WORTH_A_ROW = 0.005;

    private final Printer out;
    private final Site site;
    private final Comparison result;

    public ComparisonReport(Printer out, Site site, Comparison result) {
        this.out = out;
        this.site = site;
        this.result = result;
    }

    /** {@code listValues} adds all that can be changed. */
    public void print(boolean listValues) {
        out.line("");
        out.line("Section " + result.section() + ", " + basis(site, result));
        boolean changed = result.values().stream().anyMatch(value -> value.changed() != null);
        changes(result).forEach(change -> out.line("  " + change));
        out.line("");
        peaks(changed);
        if (changed) {
            points();
        } else {
            Optional.ofNullable(Verdict.beyondPeaks(site, result.present(), result.limits()))
                    .ifPresent(words -> out.line("  Against a point's own limit: " + words));
        }
        Optional.ofNullable(result.sweep()).ifPresent(this::sweep);
        Optional.ofNullable(result.ranking()).ifPresent(this::ranking);
        if (listValues) {
            values();
        }
        if (!result.notes().isEmpty()) {
            out.line("");
            result.notes().forEach(note -> out.wrapped("  Note: ", note));
        }
    }

    static String basis(Site site, Comparison result) {
        Instant asOf = result.asOf();
        return asOf == null ? "from the design" : "from the fit of " + Figures.time(asOf, site.timeZone());
    }

    static List<String> changes(Comparison result) {
        return result.values().stream()
                .filter(value -> value.changed() != null)
                .map(value -> value.name() + " from " + brief(value.present()) + " to "
                        + Fields.plain(Objects.requireNonNull(value.changed())))
                .toList();
    }

    private static String brief(double value) {
        return Fields.plain(BigDecimal.valueOf(value).round(new MathContext(5)).doubleValue());
    }

    private void peaks(boolean changed) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "Present", changed ? "What if" : "", "Limit", ""));
        for (PeakKind kind : PeakKind.values()) {
            Estimate before = kind.of.apply(result.present());
            Estimate after = kind.of.apply(result.changed());
            if (before != null || after != null) {
                rows.add(List.of(
                        kind.title,
                        shown(before),
                        changed ? shown(after) : "",
                        limit(kind.limit.apply(result.limits())),
                        Verdict.of(kind, result.changed(), result.limits()).words));
            }
        }
        if (result.present().exceedanceProbability() != null) {
            rows.add(List.of(
                    "Chance of passing the settlement limit",
                    chance(result.present()),
                    changed ? chance(result.changed()) : "",
                    "",
                    ""));
        }
        out.table("lllrl", rows);
    }

    private void points() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Point", "Offset m", "Present, mm", "What if, mm", "Change", "Limit", ""));
        Map<String, Forecast.AtPoint> changed =
                result.changed().points().stream().collect(Collectors.toMap(Forecast.AtPoint::point, at -> at));
        for (Forecast.AtPoint before : result.present().points()) {
            Forecast.AtPoint after = Objects.requireNonNull(changed.get(before.point()));
            Point point = Objects.requireNonNull(site.points().get(before.point()));
            Probe.Kind kind = point.probe().kind();
            rows.add(List.of(
                    point.id()
                            + (kind == Probe.Kind.SETTLEMENT
                                    ? ""
                                    : " (" + Fields.word(kind) + (kind == Probe.Kind.TILT ? ", mm/m)" : ")")),
                    Figures.fixed(point.probe().offset(), 2),
                    shown(new Estimate(before.value(), before.low(), before.high())),
                    shown(new Estimate(after.value(), after.low(), after.high())),
                    Figures.fixed(after.value() - before.value(), 2),
                    limit(point.limitOf(after.value())),
                    Verdict.of(point, after).words));
        }
        if (rows.size() > 1) {
            out.line("");
            out.table("lrllrrl", rows);
        }
    }

    /** A lining's figures get a column only if they have a limit; JSON has them all. */
    private void sweep(Comparison.Swept sweep) {
        List<PeakKind> kinds = Arrays.stream(PeakKind.values())
                .filter(kind -> kind.compareTo(PeakKind.SLOPE) <= 0 || kind.limit.apply(result.limits()) != null)
                .filter(kind -> sweep.steps().stream().anyMatch(step -> kind.of.apply(step.changed()) != null))
                .toList();
        boolean limited = result.present().exceedanceProbability() != null;
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(sweep.name(), kinds.stream().map(kind -> kind.title), limited ? "Chance of passing" : "", ""));
        for (Comparison.Step step : sweep.steps()) {
            Shape shape = step.changed();
            rows.add(row(
                    Fields.plain(step.value()),
                    kinds.stream()
                            .map(kind -> kind == PeakKind.OFFSET
                                    ? Figures.fixed(shape.maxOffset().value(), 2)
                                    : shown(kind.of.apply(shape))),
                    chance(shape),
                    Objects.requireNonNullElse(
                            Verdict.beyondPeaks(site, shape, result.limits()),
                            Verdict.ofPeaks(shape, result.limits()).words)));
        }
        out.line("");
        out.table("r" + "l".repeat(kinds.size() + 2), rows);
    }

    private static List<String> row(String first, Stream<String> middle, String chance, String verdict) {
        return Stream.of(Stream.of(first), middle, Stream.of(chance, verdict))
                .flatMap(cells -> cells)
                .toList();
    }

    private void ranking(Ranking ranking) {
        out.line("");
        out.line("  The greatest " + (ranking.quantity().equals("maxHeaveMm") ? "heave" : "settlement")
                + " has a deviation of " + Figures.size(ranking.sdMm()) + " mm. Its variance comes from:");
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Source", "Share", "Gone if it alone were known"));
        double rest = 0;
        for (Ranking.Share source : ranking.sources()) {
            if (source.share() < WORTH_A_ROW) {
                rest += source.share();
            } else if (source.name().equals(Ranking.MODEL_ERROR)) {
                rows.add(List.of("The model's own error", percent(source.share()), ""));
            } else {
                String where = source.where() == null
                        ? ""
                        : "ahead".equals(source.where()) ? " ahead of the face" : " behind the face";
                rows.add(List.of(source.name() + where, percent(source.share()), percent(source.ifKnown())));
            }
        }
        if (rest > 0) {
            rows.add(List.of("All others", percent(rest), ""));
        }
        out.table("lrr", rows);
        out.line("  The shares are Shapley effects, so correlated parameters split what they have in common.");
    }

    private void values() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Can be changed", "Stated", result.asOf() == null ? "" : "Fitted"));
        result.values().forEach(value -> rows.add(List.of(value.name(), brief(value.stated()), shown(value.fitted()))));
        out.line("");
        out.table("lrl", rows);
    }

    static String shown(@Nullable Estimate estimate) {
        if (estimate == null) {
            return "";
        }
        String interval = Figures.interval(estimate);
        // Three figures however wide the interval, or a small change would not show.
        double size = Math.abs(estimate.value());
        return Figures.fixed(estimate.value(), size < 10 ? 2 : size < 100 ? 1 : 0)
                + (interval.isEmpty() ? "" : " (" + interval + ")");
    }

    private static String limit(@Nullable Double limit) {
        return limit == null ? "" : Fields.plain(limit);
    }

    private static String chance(Shape shape) {
        Double chance = shape.exceedanceProbability();
        return chance == null ? "" : Figures.percent(chance);
    }

    private static String percent(double share) {
        return Figures.fixed(100 * share, 1) + "%";
    }
}
