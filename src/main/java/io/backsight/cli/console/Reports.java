package io.backsight.cli.console;

import io.backsight.files.value.Summary;
import io.backsight.message.Estimate;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Shape;
import io.backsight.model.Fields;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parts that the commands' readable reports share. */
public final class Reports {
    private static final int MAX_REFUSALS = 20; // Chosen to fit one screen.

    private Reports() {}

    public static void summaries(Printer out, List<Summary> summaries, ZoneId zone) {
        summaries.forEach(summary -> summary(out, summary, zone));
    }

    /** How a file was understood, and what was taken from it. */
    public static void summary(Printer out, Summary summary, ZoneId zone) {
        List<String> counts = new ArrayList<>();
        if (summary.readings() > 0 || summary.progress() == 0) {
            counts.add(Figures.count(summary.readings(), "reading"));
        }
        if (summary.progress() > 0) {
            counts.add(Figures.count(summary.progress(), "progress report"));
        }
        Instant from = summary.from();
        Instant to = summary.to();
        out.line(summary.file() + ": " + String.join(" and ", counts) + " taken, " + summary.missing() + " missing, "
                + (summary.repeated() > 0 ? summary.repeated() + " repeated, " : "") + summary.refused() + " refused"
                + (from == null || to == null
                        ? ""
                        : "; " + Figures.time(from, zone) + " to " + Figures.time(to, zone)));
        summary.notes().forEach(note -> out.wrapped("  ", note));
        summary.warnings().forEach(warning -> out.wrapped("  Check: ", warning));
        summary.refusals().stream()
                .limit(MAX_REFUSALS)
                .forEach(row -> out.wrapped(
                        "  Refused: ",
                        (row.sheet() == null ? "" : "sheet " + row.sheet() + ", ") + "row " + row.row() + ": "
                                + row.reason()));
        if (summary.refusals().size() > MAX_REFUSALS) {
            out.line("  Refused: more rows; replay --only rejected lists them all.");
        }
    }

    /** {@code fixedToo} lists the parameters that were not fitted as well. */
    public static void parameters(Printer out, Fit fit, boolean fixedToo) {
        boolean several =
                fit.parameters().stream().map(Fit.Fitted::source).distinct().count() > 1;
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Parameter", "Value", "90% interval", "Decided by", "Prior (90%)"));
        for (Fit.Fitted parameter : fit.parameters()) {
            String name = (several ? parameter.source() + "." : "") + parameter.name();
            Estimate estimate = new Estimate(parameter.value(), parameter.low(), parameter.high());
            Estimate prior = parameter.prior();
            if (parameter.basis() != Fit.Basis.FIXED) {
                String interval = Figures.interval(estimate);
                rows.add(List.of(
                        name,
                        Figures.value(estimate),
                        interval.isEmpty() ? "unknown" : interval,
                        basis(parameter),
                        prior == null ? "none" : Figures.value(prior) + " (" + Figures.interval(prior) + ")"));
            } else if (fixedToo) {
                rows.add(List.of(name, Fields.plain(parameter.value()), "", basis(parameter), ""));
            }
        }
        if (rows.size() > 1) {
            out.table("lrlll", rows);
        }
    }

    /** What decided a parameter. */
    public static String basis(Fit.Fitted parameter) {
        return switch (parameter.basis()) {
            case DATA -> "the readings";
            case PRIOR -> parameter.prior() == null ? "the readings, weakly" : "the prior";
            case FIXED -> "fixed";
        };
    }

    /** A shape's peaks, a line each. */
    public static void peaks(Printer out, Shape shape) {
        List<List<String>> rows = new ArrayList<>();
        Map<String, Estimate> offsets = new HashMap<>(Objects.requireNonNullElse(shape.peakOffsets(), Map.of()));
        offsets.put("maxSettlementMm", shape.maxOffset());
        peak(rows, "Greatest settlement", shape.maxSettlementMm(), "mm", offsets.get("maxSettlementMm"));
        peak(rows, "Greatest heave", shape.maxHeaveMm(), "mm", offsets.get("maxHeaveMm"));
        peak(rows, "Greatest slope", shape.maxSlopeMmPerM(), "mm/m", offsets.get("maxSlopeMmPerM"));
        peak(rows, "Least radius of curvature", shape.minCurvatureRadius(), "m", offsets.get("minCurvatureRadius"));
        peak(rows, "Greatest moment", shape.maxMomentKNm(), "kN·m", offsets.get("maxMomentKNm"));
        peak(rows, "Greatest shear", shape.maxShearKN(), "kN", offsets.get("maxShearKN"));
        peak(rows, "Greatest joint opening", shape.maxJointOpeningMm(), "mm", offsets.get("maxJointOpeningMm"));
        peak(rows, "Greatest dislocation", shape.maxDislocationMm(), "mm", offsets.get("maxDislocationMm"));
        Double chance = shape.exceedanceProbability();
        if (chance != null) {
            rows.add(List.of("Chance of passing the limit", Figures.percent(chance), ""));
        }
        out.table("lll", rows);
    }

    private static void peak(
            List<List<String>> rows, String name, @Nullable Estimate peak, String unit, @Nullable Estimate offset) {
        if (peak != null) {
            rows.add(List.of(
                    name,
                    Figures.withInterval(peak, unit),
                    offset == null ? "" : "at " + Figures.withInterval(offset, "m")));
        }
    }

    public static String status(Fit fit) {
        if (fit.status() == Fit.Status.CONVERGED && fit.readings() == 0) {
            return "no readings yet";
        }
        Double rmse = fit.rmseMm();
        return switch (fit.status()) {
                    case CONVERGED -> "converged";
                    case POOR_FIT -> "POOR FIT";
                    case FAILED -> "FAILED";
                }
                + " on " + Figures.count(fit.readings(), "reading") + ", with "
                + Figures.count(fit.outliers(), "outlier")
                + (rmse == null ? "" : "; RMSE " + Figures.size(rmse) + " mm");
    }

    public static List<String> warnings(@Nullable Fit fit, @Nullable Forecast forecast) {
        Set<String> all = new LinkedHashSet<>(fit == null ? List.of() : fit.warnings());
        all.addAll(forecast == null ? List.of() : forecast.warnings());
        return List.copyOf(all);
    }
}
