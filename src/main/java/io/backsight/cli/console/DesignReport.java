package io.backsight.cli.console;

import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import io.backsight.message.Shape;
import io.backsight.model.Fields;
import io.backsight.model.Probe;
import io.backsight.monitor.DesignPrediction;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.Source;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** A site's design prediction, from its fixed values and priors alone. */
public record DesignReport(Site site, DesignPrediction prediction) {
    public static DesignReport of(Site site) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        return new DesignReport(site, DesignPrediction.of(site, now));
    }

    public void json(Printer out, Printer err) {
        prediction.sections().forEach(out::json);
        prediction.drives().forEach(out::json);
        prediction.buildings().forEach(out::json);
        withoutSources(err);
    }

    public void print(Printer out) {
        out.line(site.name()
                + ": movement once the works are over, positive down, with 90% intervals where a value has a prior");
        prediction.sections().forEach(forecast -> section(out, forecast));
        prediction.drives().forEach(drive -> SchemeReports.profile(out, drive));
        BuildingReports.table(out, site, prediction.buildings());
        withoutSources(out);
    }

    private void withoutSources(Printer out) {
        List<String> ids = site.sections().values().stream()
                .filter(section -> section.sources().isEmpty())
                .map(Section::id)
                .toList();
        if (!ids.isEmpty()) {
            out.wrapped("", "Nothing is predicted for sections with no sources: " + String.join(", ", ids) + ".");
        }
    }

    private void section(Printer out, Forecast forecast) {
        Section section = Objects.requireNonNull(site.sections().get(forecast.section()));
        out.line("");
        out.line("Section " + section.id() + " ("
                + section.sources().stream().map(Source::model).collect(Collectors.joining(" + ")) + ")");
        Shape shape = forecast.ultimate();
        if (shape != null) {
            Reports.peaks(out, shape);
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of("Point", "Offset m", "mm", "", ""));
            for (Forecast.AtPoint value : shape.points()) {
                Probe probe =
                        Objects.requireNonNull(site.points().get(value.point())).probe();
                Estimate estimate = new Estimate(value.value(), value.low(), value.high());
                String kind = probe.kind() == Probe.Kind.SETTLEMENT
                        ? ""
                        : Fields.word(probe.kind()) + (probe.kind() == Probe.Kind.TILT ? ", in mm/m" : "");
                rows.add(List.of(
                        value.point(),
                        Figures.fixed(probe.offset(), 2),
                        Figures.fixed(value.value(), 2),
                        Figures.interval(estimate),
                        kind));
            }
            if (rows.size() > 1) {
                out.line("");
                out.table("lrrll", rows);
            }
        }
        forecast.warnings().forEach(warning -> out.wrapped("  Warning: ", warning));
    }
}
