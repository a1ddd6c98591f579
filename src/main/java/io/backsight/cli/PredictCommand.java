package io.backsight.cli;

import io.backsight.cli.console.BuildingReports;
import io.backsight.cli.console.Figures;
import io.backsight.cli.console.Printer;
import io.backsight.cli.console.Reports;
import io.backsight.cli.console.SchemeReports;
import io.backsight.cli.whatif.ChangedBuildingsReport;
import io.backsight.cli.whatif.ComparisonPlot;
import io.backsight.cli.whatif.ComparisonReport;
import io.backsight.files.SiteFiles;
import io.backsight.message.DriveProfile;
import io.backsight.message.Estimate;
import io.backsight.message.Forecast;
import io.backsight.message.Rejected;
import io.backsight.message.Shape;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.model.Probe;
import io.backsight.monitor.SiteMonitor;
import io.backsight.scheme.SchemeDesign;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.Source;
import io.backsight.whatif.BuildingComparison;
import io.backsight.whatif.Change;
import io.backsight.whatif.Comparison;
import io.backsight.whatif.PublishedMessages;
import io.backsight.whatif.Sweep;
import io.backsight.whatif.WhatIf;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "predict",
        description =
                "Prints each section's design prediction, or what changed values would do to it or to today's fit.")
@SuppressWarnings("NullAway.Init")
final class PredictCommand implements Callable<Integer> {
    @ParentCommand
    Backsight root;

    @Parameters(index = "0", paramLabel = "SITE", description = "A site file.")
    Path file;

    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "READINGS",
            description = "Files of readings, to start from today's fit.")
    List<Path> readings = new ArrayList<>();

    @Option(names = "--progress", paramLabel = "FILE", order = 1, description = "Face positions or load fractions.")
    List<Path> progress = new ArrayList<>();

    @Option(names = "--actions", paramLabel = "FILE", order = 1, description = "Actions as JSON Lines, as for replay.")
    @Nullable
    Path actions;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            order = 2,
            description = "Change a value, such as volumeLossPct=1.5 or tunnel.soilModulusMPa=20. May be repeated.")
    List<String> set = new ArrayList<>();

    @Option(
            names = "--sweep",
            paramLabel = "NAME=FROM:TO:STEP",
            order = 3,
            description = "Try one value through a range, or through a list such as NAME=1,2,5.")
    @Nullable
    String sweep;

    @Option(names = "--rank", order = 4, description = "Rank the sources of the forecast's uncertainty.")
    boolean rank;

    @Option(
            names = "--section",
            paramLabel = "ID",
            order = 5,
            description = "Only this section. May be repeated. With no change, lists the values that can be changed.")
    List<String> sections = new ArrayList<>();

    @Option(names = "--plot", paramLabel = "FILE.svg", order = 6, description = "Draw the curves, and the sweep.")
    @Nullable
    Path plot;

    @Mixin
    FileOptions.OverTime reading;

    @Option(
            names = "--json",
            description = "Print a forecast for each section, and a profile for each drive in plan, as JSON Lines.")
    boolean json;

    @Override
    public Integer call() {
        Site site = SiteFiles.read(file);
        if (actions != null && readings.isEmpty()) {
            throw new InvalidInput("--actions needs files of readings to act on");
        }
        boolean plain = Stream.of(readings, progress, set, sections).allMatch(List::isEmpty)
                && sweep == null
                && !rank
                && plot == null;
        if (plain) {
            design(site);
        } else {
            whatIf(site);
        }
        return 0;
    }

    private void whatIf(Site site) {
        PlotFile drawing = PlotFile.of(plot);
        List<Change> changes = set.stream().map(Change::parse).toList();
        Sweep swept = sweep == null ? null : Sweep.parse(sweep);
        try (Printer out = new Printer(root.out());
                Printer err = new Printer(root.err())) {
            WhatIf study = new WhatIf(site, null, sections, () -> false);
            // A replay may take minutes, and a wrong name should not wait for it.
            study.check(changes, swept);
            if (!readings.isEmpty() || !progress.isEmpty()) {
                study = new WhatIf(site, replayed(site, json ? err : out), sections, () -> false);
            }
            List<Comparison> results = new ArrayList<>();
            for (String section : study.sections()) {
                results.add(study.compare(section, changes, swept, rank));
            }
            List<BuildingComparison> buildings = study.buildings(study.buildingsNear(), changes, swept, () -> false);
            if (json) {
                results.forEach(out::json);
                buildings.forEach(out::json);
            } else {
                out.line(site.name() + ": movement once the works are over, positive down, with 90% intervals");
                results.forEach(result ->
                        new ComparisonReport(out, site, result).print(changes.isEmpty() && swept == null && !rank));
                ChangedBuildingsReport.print(out, buildings, swept);
            }
            if (drawing != null && results.isEmpty()) {
                throw new InvalidInput("--plot draws sections, and this site has none");
            } else if (drawing != null) {
                drawing.write(ComparisonPlot.svg(site, results), json ? err : out);
            }
        }
    }

    /** What the service would have published by the end of the files. */
    private PublishedMessages replayed(Site site, Printer out) {
        List<Path> files = new ArrayList<>(progress);
        files.addAll(readings);
        EventBacklog read = EventBacklog.read(site, files, reading.options(), (name, row) -> {});
        read.refuseIfUseless();
        EventBacklog backlog = actions == null ? read : read.withActions(site, actions);
        new ReplayReport(out, site).files(backlog.summaries());
        PublishedMessages published = new PublishedMessages();
        List<Rejected> rejected = new ArrayList<>();
        Instant today = Instant.now();
        Replay replay = new Replay(
                site,
                published.andThen(message -> {
                    if (message instanceof Rejected one) {
                        rejected.add(one);
                    }
                }),
                backlog.start().orElse(today),
                today);
        backlog.items().forEach(replay::accept);
        replay.finish();
        if (!rejected.isEmpty()) {
            out.wrapped(
                    "Warning: ",
                    "the engine rejected " + Figures.count(rejected.size(), "record")
                            + ", which replay lists. The first: "
                            + rejected.get(0).reason());
        }
        return published;
    }

    private void design(Site site) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        List<Forecast> forecasts = SiteMonitor.predict(site, now);
        SchemeDesign scheme = SchemeDesign.of(site, now);
        List<DriveProfile> drives = scheme.drives();
        List<String> withoutSources = site.sections().values().stream()
                .filter(section -> section.sources().isEmpty())
                .map(Section::id)
                .toList();
        try (Printer out = new Printer(root.out());
                Printer err = new Printer(root.err())) {
            if (json) {
                forecasts.forEach(out::json);
                drives.forEach(out::json);
                scheme.buildings().forEach(out::json);
            } else {
                out.line(
                        site.name()
                                + ": movement once the works are over, positive down, with 90% intervals where a value has a prior");
                forecasts.forEach(forecast -> report(out, site, forecast));
                drives.forEach(drive -> SchemeReports.profile(out, drive));
                BuildingReports.table(out, site, scheme.buildings());
            }
            if (!withoutSources.isEmpty()) {
                (json ? err : out)
                        .wrapped(
                                "",
                                "Nothing is predicted for sections with no sources: "
                                        + String.join(", ", withoutSources) + ".");
            }
        }
    }

    private static void report(Printer out, Site site, Forecast forecast) {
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
