package io.backsight.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.cli.console.Figures;
import io.backsight.cli.console.Printer;
import io.backsight.cli.console.Reports;
import io.backsight.cli.console.SchemeReports;
import io.backsight.files.DataFile;
import io.backsight.files.SiteFiles;
import io.backsight.files.format.Input;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Summary;
import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.model.Probe;
import io.backsight.site.Activity;
import io.backsight.site.Event;
import io.backsight.site.Point;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.site.Source;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(name = "check", description = "Validates a site file and data files, and says how it understood each.")
@SuppressWarnings("NullAway.Init")
final class CheckCommand implements Callable<Integer> {
    /** How many of a file's first rows are shown. */
    private static final int SHOWN = 3;

    @ParentCommand
    Backsight root;

    @Parameters(index = "0", paramLabel = "SITE", description = "A site file.")
    Path siteFile;

    @Parameters(index = "1..*", paramLabel = "FILE", description = "Readings or progress.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--json",
            order = 1,
            description = "Print the site's definition, then each file's summary, as JSON Lines.")
    boolean json;

    @Option(
            names = "--save-plan",
            paramLabel = "ID",
            order = 2,
            description = "Print how each file was read, as a plan to put in the site file.")
    @Nullable
    String savePlan;

    @Option(
            names = "--points",
            order = 2,
            description = "List each point's chainage, offset and axis depth against each drive.")
    boolean points;

    @Mixin
    FileOptions.OverTime reading;

    @Override
    public Integer call() {
        ReadOptions options = reading.options();
        Site site = SiteFiles.read(siteFile);
        List<String> faults = new ArrayList<>();
        try (Printer out = new Printer(root.out());
                Printer err = new Printer(root.err())) {
            if (json) {
                out.json(site.definition());
                site.scheme().warnings().forEach(err::line);
            } else {
                describe(out, site);
            }
            if (points) {
                SchemeReports.placements(json ? err : out, site);
            }
            for (Path file : files) {
                try {
                    Summary summary = check(out, site, DataFile.open(Input.of(file), site, options));
                    if (summary.refused() > 0) {
                        Summary.RefusedRow first = summary.refusals().get(0);
                        faults.add(file + ": " + summary.refused() + " refused, the first at row " + first.row() + ": "
                                + first.reason());
                    }
                } catch (InvalidInput e) {
                    faults.add(String.valueOf(e.getMessage()));
                }
            }
        }
        if (!faults.isEmpty()) {
            throw new InvalidInput(String.join("\n", faults));
        }
        return 0;
    }

    private void describe(Printer out, Site site) {
        out.line(siteFile + ": site " + site.id() + " is valid, with "
                + Figures.count(site.sections().size(), "section") + " and "
                + Figures.count(site.points().size(), "point"));
        out.line("  Positive is " + (site.sign() > 0 ? "down" : "up") + ", and times are in " + site.timeZone() + ".");
        SchemeReports.geometry(out, site);
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Section", "Chainage", "Points", "Limit mm", "Sources"));
        for (Section section : site.sections().values()) {
            Double chainage = section.chainage();
            Double limit = section.limits().settlementMm();
            rows.add(List.of(
                    section.id(),
                    chainage == null ? "" : Fields.plain(chainage),
                    String.valueOf(section.points().size()),
                    limit == null ? "none" : Fields.plain(limit),
                    section.sources().isEmpty()
                            ? "none: trends and alarms only"
                            : section.sources().stream()
                                    .map(CheckCommand::source)
                                    .collect(Collectors.joining(" + "))));
        }
        out.table("lrrrl", rows);
    }

    private static String source(Source source) {
        Activity activity = source.activity();
        return source.model() + (activity == null ? "" : " following " + activity.id());
    }

    private Summary check(Printer out, Site site, DataFile file) {
        // The first few and the largest, in the product's own terms, show a wrong sign or unit at a glance.
        List<List<String>> sample = new ArrayList<>();
        List<List<String>> largest = new ArrayList<>();
        Summary summary = file.read(new DataFile.Listener() {
            private double most;

            @Override
            public void taken(Event event, long row) {
                if (sample.size() < SHOWN && event instanceof Progress progress) {
                    Double chainage = progress.chainage();
                    sample.add(line(
                            "row " + row,
                            progress.activity(),
                            event.time(),
                            chainage == null
                                    ? "fraction " + progress.fraction()
                                    : "chainage " + Fields.plain(chainage) + " m"));
                } else if (sample.size() < SHOWN
                        && event instanceof Reading reading
                        && !site.points().containsKey(reading.point())) {
                    sample.add(line("row " + row, reading.point(), event.time(), "held"));
                }
            }

            @Override
            public void settled(Point point, Instant time, double mm, long row) {
                if (sample.size() < SHOWN) {
                    sample.add(line("row " + row, point.id(), time, movement(point, mm)));
                }
                if (Math.abs(mm) > most) {
                    most = Math.abs(mm);
                    largest.clear();
                    largest.add(line("largest", point.id(), time, movement(point, mm)));
                }
            }

            private List<String> line(String label, String name, Instant time, String what) {
                return List.of(label, name, Figures.time(time, site.timeZone()), what);
            }
        });
        if (json) {
            out.json(summary);
        } else {
            out.line("");
            Reports.summary(out, summary, site.timeZone());
            sample.addAll(largest);
            out.table("llll", sample);
        }
        if (savePlan != null) {
            printPlan(out, file.planToSave());
        }
        return summary;
    }

    /** A JSON string is YAML too. */
    private void printPlan(Printer out, JsonNode plan) {
        if (json) {
            out.json(Map.of("id", Objects.requireNonNull(savePlan), "plan", plan));
            return;
        }
        out.line("");
        out.line("# Put this in the site file. Add files: \"daily-*.xlsx\" to choose it by a file's name.");
        out.line("plans:");
        out.line("  - id: " + Json.text(Objects.requireNonNull(savePlan)));
        plan.properties().forEach(option -> {
            out.line("    " + option.getKey() + ": " + (option.getValue().isArray() ? "" : option.getValue()));
            option.getValue().forEach(item -> out.line("      - " + item));
        });
    }

    private static String movement(Point point, double mm) {
        Probe.Kind kind = point.probe().kind();
        return kind.vertical()
                ? Figures.fixed(Math.abs(mm), 2) + " mm of " + (mm < 0 ? "heave" : "settlement")
                : Figures.fixed(mm, 2) + (kind == Probe.Kind.TILT ? " mm/m" : " mm") + ", " + Fields.word(kind);
    }
}
