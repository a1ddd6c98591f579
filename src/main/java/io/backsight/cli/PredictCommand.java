package io.backsight.cli;

import io.backsight.cli.console.DesignReport;
import io.backsight.cli.console.Printer;
import io.backsight.cli.console.Reports;
import io.backsight.cli.whatif.ChangedBuildingsReport;
import io.backsight.cli.whatif.ComparisonPlot;
import io.backsight.cli.whatif.ComparisonReport;
import io.backsight.files.SiteFiles;
import io.backsight.model.InvalidInput;
import io.backsight.site.Site;
import io.backsight.whatif.BuildingComparison;
import io.backsight.whatif.Change;
import io.backsight.whatif.Comparison;
import io.backsight.whatif.PublishedMessages;
import io.backsight.whatif.Sweep;
import io.backsight.whatif.WhatIf;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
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
        boolean designAlone = Stream.of(readings, progress, set, sections).allMatch(List::isEmpty)
                && sweep == null
                && !rank
                && plot == null;
        try (Printer out = new Printer(root.out());
                Printer err = new Printer(root.err())) {
            if (!designAlone) {
                whatIf(site, out, json ? err : out);
            } else if (json) {
                DesignReport.of(site).json(out, err);
            } else {
                DesignReport.of(site).print(out);
            }
        }
        return 0;
    }

    /** {@code report} takes what is said beside the answer. */
    private void whatIf(Site site, Printer out, Printer report) {
        PlotFile drawing = PlotFile.of(plot);
        List<Change> changes = set.stream().map(Change::parse).toList();
        Sweep swept = sweep == null ? null : Sweep.parse(sweep);
        WhatIf study = new WhatIf(site, null, sections, () -> false);
        // A replay may take minutes, and a wrong name should not wait for it.
        study.check(changes, swept);
        if (!readings.isEmpty() || !progress.isEmpty()) {
            study = new WhatIf(site, replayed(site, report), sections, () -> false);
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
            drawing.write(ComparisonPlot.svg(site, results), report);
        }
    }

    /** What the service would have published by the end of the files. */
    private PublishedMessages replayed(Site site, Printer out) {
        List<Path> files = new ArrayList<>(progress);
        files.addAll(readings);
        EventBacklog read = EventBacklog.read(site, files, reading.options(), (name, row) -> {});
        read.refuseIfUseless();
        EventBacklog backlog = actions == null ? read : read.withActions(site, actions);
        Reports.summaries(out, backlog.summaries(), site.timeZone());
        PublishedMessages published = new PublishedMessages();
        Replay.runAndWarn(site, backlog, published, out);
        return published;
    }
}
