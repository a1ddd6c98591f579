package io.backsight.cli;

import io.backsight.alarm.rule.AlarmText;
import io.backsight.cli.console.BuildingReports;
import io.backsight.cli.console.Figures;
import io.backsight.cli.console.Printer;
import io.backsight.cli.console.Reports;
import io.backsight.cli.console.SchemeReports;
import io.backsight.message.AcceptedProgress;
import io.backsight.message.AcceptedReading;
import io.backsight.message.AcceptedSite;
import io.backsight.message.Alarm;
import io.backsight.message.BuildingDamage;
import io.backsight.message.DriveProfile;
import io.backsight.message.Estimate;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Incident;
import io.backsight.message.Json;
import io.backsight.message.Message;
import io.backsight.message.Rejected;
import io.backsight.message.Shape;
import io.backsight.message.Thresholds;
import io.backsight.model.Fields;
import io.backsight.site.Point;
import io.backsight.site.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The readable account of a replay: a line for each message asked for, then where each section stands. */
final class ReplayReport {
    private final Printer out;
    private final Site site;
    private final Map<String, Fit> fits = new HashMap<>();
    private final Map<String, Forecast> forecasts = new HashMap<>();
    private final Map<String, DriveProfile> drives = new LinkedHashMap<>();
    private final Map<String, BuildingDamage> buildings = new LinkedHashMap<>();
    private final Map<String, Alarm> active = new LinkedHashMap<>();
    private long fitCount;
    private long raised;
    private long rejected;
    private boolean begun;
    private boolean anyFormed;

    ReplayReport(Printer out, Site site) {
        this.out = out;
        this.site = site;
    }

    void note(Message message) {
        if (message instanceof Fit fit) {
            fitCount++;
            fits.put(fit.section(), fit);
        } else if (message instanceof Forecast forecast) {
            forecasts.put(forecast.section(), forecast);
        } else if (message instanceof DriveProfile drive) {
            drives.put(drive.activity(), drive);
        } else if (message instanceof BuildingDamage building) {
            buildings.put(building.building(), building);
        } else if (message instanceof Rejected) {
            rejected++;
        } else if (message instanceof Alarm alarm) {
            raised += alarm.state() == Alarm.State.RAISED ? 1 : 0;
            active.compute(alarm.id(), (id, before) -> alarm.state() == Alarm.State.CLEARED ? null : alarm);
        }
    }

    void line(Message message) {
        if (!begun) {
            begun = true;
            out.line("");
        }
        Instant time = message instanceof Alarm alarm ? alarm.publishedAt() : message.asOf();
        out.wrapped(Figures.time(time, site.timeZone()) + "  ", sentence(message));
    }

    private String sentence(Message message) {
        if (message instanceof Alarm alarm) {
            return level(alarm) + " alarm " + Fields.word(alarm.state()) + ": " + alarm.message();
        } else if (message instanceof Rejected row) {
            return "Rejected row " + row.origin().offset() + " of "
                    + row.origin().source() + ": " + row.reason();
        } else if (message instanceof Fit fit) {
            return fit.section() + " fit " + Reports.status(fit);
        } else if (message instanceof Forecast forecast) {
            return forecast.section() + " forecast: " + peak("now", forecast.current()) + ", "
                    + peak("final", forecast.ultimate());
        } else if (message instanceof DriveProfile drive) {
            return drive.activity() + " profile of "
                    + Figures.count(drive.profile().size(), "step");
        } else if (message instanceof BuildingDamage building) {
            return "Building " + building.building() + " at worst: " + BuildingReports.category(building);
        } else if (message instanceof Thresholds thresholds) {
            return thresholds.section() + " thresholds for "
                    + Figures.count(thresholds.points().size(), "point");
        } else if (message instanceof AcceptedReading reading) {
            Double mm = reading.settlementMm();
            return reading.point() + " " + Fields.word(reading.status())
                    + (mm == null ? "" : ": " + Figures.fixed(mm, 2) + " " + unit(reading.point()));
        } else if (message instanceof AcceptedProgress progress) {
            return progress.activity() + " at "
                    + (progress.chainage() == null ? progress.fraction() : progress.chainage());
        }
        return message instanceof AcceptedSite defined
                ? "Site " + defined.site() + ", revision " + defined.revision()
                : Json.text(message);
    }

    private String unit(String id) {
        Point point = site.points().get(id);
        return point == null ? "mm" : AlarmText.unit(point);
    }

    private static String level(Alarm alarm) {
        return alarm.level() + " " + Fields.word(alarm.rule());
    }

    private static String peak(String when, @Nullable Shape shape) {
        return when + " " + (shape == null ? "unknown" : Figures.withInterval(shape.maxSettlementMm(), "mm"));
    }

    void sections() {
        for (String id : site.sections().keySet()) {
            Fit fit = fits.get(id);
            Forecast forecast = forecasts.get(id);
            if (site.scheme().formed().contains(id)) {
                formed(id, fit, forecast);
                continue;
            }
            out.line("");
            out.line("Section " + id
                    + (forecast == null
                            ? ": no forecast"
                            : ", as of " + Figures.time(forecast.asOf(), site.timeZone())));
            if (fit != null) {
                out.line("  Fit: " + Reports.status(fit));
                if (fit.status() != Fit.Status.FAILED) {
                    Reports.parameters(out, fit, false);
                }
            }
            if (forecast != null) {
                forecast(forecast);
            }
            Reports.warnings(fit, forecast).forEach(warning -> out.wrapped("  Warning: ", warning));
        }
        drives.values().forEach(drive -> SchemeReports.profile(out, drive));
        BuildingReports.table(out, site, buildings.values());
        SchemeReports.due(out, forecasts.values());
        List<Incident> incidents = Incident.of(active.values());
        if (!incidents.isEmpty()) {
            out.line("");
            out.line("Alarms still active, by incident");
        }
        incidents.forEach(this::incident);
        out.line("");
    }

    /** A scheme has too many sections to give each a page; its drives' profiles say the rest. */
    private void formed(String id, @Nullable Fit fit, @Nullable Forecast forecast) {
        if (!anyFormed) {
            anyFormed = true;
            out.line("");
        }
        out.line("Section " + id + ": "
                + (forecast == null
                        ? "no forecast"
                        : "peak " + peak("now", forecast.current()) + ", " + peak("final", forecast.ultimate())));
        Reports.warnings(fit, forecast).forEach(warning -> out.wrapped("  Warning: ", warning));
    }

    /** Its worst alarm speaks for it. */
    private void incident(Incident incident) {
        Alarm.Level confirmed = incident.confirmedLevel();
        String doubt = confirmed == incident.level()
                ? ""
                : confirmed == null ? " (unconfirmed)" : " (unconfirmed; " + confirmed + " is confirmed)";
        int alarms = incident.alarms().size();
        out.wrapped(
                "  - ",
                incident.level() + doubt + ": " + incident.title() + (alarms == 1 ? "" : " (" + alarms + " alarms)"));
        out.wrapped("    ", incident.alarms().get(0).message());
    }

    private void forecast(Forecast forecast) {
        Shape shape = forecast.ultimate() == null ? forecast.current() : forecast.ultimate();
        if (shape != null) {
            out.line(
                    forecast.ultimate() == null
                            ? "  As it stands (a final forecast needs progress):"
                            : "  Peak " + peak("now", forecast.current()) + ". Two years after the works:");
            Reports.peaks(out, shape);
        }
        for (Forecast.Horizon horizon : forecast.horizons()) {
            // A tilt is in other units, so it is named only where there is nothing else.
            horizon.points().stream()
                    .max(Comparator.comparing((Forecast.AtPoint point) ->
                                    unit(point.point()).equals("mm"))
                            .thenComparingDouble(point -> Math.abs(point.value())))
                    .ifPresent(point -> out.line("  In " + Figures.count(horizon.days(), "day") + ", most at "
                            + point.point() + ": "
                            + Figures.withInterval(
                                    new Estimate(point.value(), point.low(), point.high()), unit(point.point()))));
        }
        Forecast.Easing easing = forecast.easing();
        if (easing != null) {
            String range = Objects.equals(easing.earliest(), easing.latest())
                    ? ""
                    : " (earliest: " + when(easing.earliest(), forecast) + "; latest: "
                            + when(easing.latest(), forecast) + ")";
            out.wrapped(
                    "  ",
                    "Slower than " + Fields.plain(easing.belowMmPerDay()) + " mm a day: "
                            + when(easing.expected(), forecast) + range + ".");
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Score, ahead", "Readings", "Mean error mm", "\"No change\" mm", "Inside 90% interval"));
        for (Forecast.Score score : forecast.score()) {
            rows.add(List.of(
                    Figures.count(score.days(), "day"),
                    String.valueOf(score.readings()),
                    Figures.fixed(score.errorMm(), 2),
                    Figures.fixed(score.noChangeErrorMm(), 2),
                    Math.round(100 * score.coverage()) + "%"));
        }
        if (rows.size() > 1) {
            out.table("lrrrr", rows);
        }
    }

    private String when(@Nullable Instant time, Forecast forecast) {
        return time == null
                ? "not foreseen"
                : time.equals(forecast.asOf())
                        ? "already"
                        : time.atZone(site.timeZone()).toLocalDate().toString();
    }

    void totals() {
        out.line(Figures.count(fitCount, "fit") + ", " + Figures.count(raised, "alarm") + " raised, " + active.size()
                + " still active, " + rejected + " rejected.");
    }
}
