package io.backsight.cli;

import io.backsight.cli.console.JsonLines;
import io.backsight.cli.console.Printer;
import io.backsight.cli.console.Reports;
import io.backsight.files.value.Summary;
import io.backsight.message.AcceptedAction;
import io.backsight.message.AcceptedProgress;
import io.backsight.message.AcceptedReading;
import io.backsight.message.AcceptedSite;
import io.backsight.message.Alarm;
import io.backsight.message.BuildingDamage;
import io.backsight.message.DriveProfile;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Message;
import io.backsight.message.Rejected;
import io.backsight.message.Thresholds;
import io.backsight.model.InvalidInput;
import io.backsight.site.Site;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "replay",
        description = "Runs files through the engine with no server, and prints what the service would publish.")
@SuppressWarnings("NullAway.Init")
final class ReplayCommand implements Callable<Integer> {
    private static final Map<String, Class<? extends Message>> TYPES = Map.ofEntries(
            Map.entry("fit", Fit.class),
            Map.entry("forecast", Forecast.class),
            Map.entry("thresholds", Thresholds.class),
            Map.entry("drive", DriveProfile.class),
            Map.entry("building", BuildingDamage.class),
            Map.entry("alarm", Alarm.class),
            Map.entry("rejected", Rejected.class),
            Map.entry("reading", AcceptedReading.class),
            Map.entry("progress", AcceptedProgress.class),
            Map.entry("site", AcceptedSite.class),
            Map.entry("action", AcceptedAction.class));

    @ParentCommand
    Backsight root;

    @Mixin
    JobFiles job;

    @Option(
            names = "--actions",
            paramLabel = "FILE",
            order = 1,
            description = "Actions as JSON Lines, such as the new baseline of a replaced point.")
    @Nullable
    Path actions;

    @Option(
            names = "--only",
            paramLabel = "TYPE",
            split = ",",
            order = 2,
            description =
                    "Print only these: fit, forecast, thresholds, drive, building, alarm, rejected, reading, progress, site, action. "
                            + "Default: the first seven with --json, otherwise alarm and rejected.")
    List<String> only = new ArrayList<>();

    @Option(names = "--json", order = 3, description = "Print the messages as JSON Lines.")
    boolean json;

    @Mixin
    FileOptions.OverTime reading;

    @Override
    public Integer call() {
        Set<Class<?>> wanted = wanted();
        Site site = job.site();
        List<Map.Entry<String, Summary.RefusedRow>> refused = new ArrayList<>();
        EventBacklog read = EventBacklog.read(
                site, job.data(), reading.options(), (file, row) -> refused.add(Map.entry(file, row)));
        EventBacklog backlog = actions == null ? read : read.withActions(site, actions);
        try (Printer out = new Printer(root.out());
                Printer aside = new Printer(root.err());
                JsonLines lines = new JsonLines(out)) {
            Printer words = json ? aside : out;
            Reports.summaries(words, backlog.summaries(), site.timeZone());
            ReplayReport report = new ReplayReport(words, site);
            Consumer<Message> publish = message -> {
                report.note(message);
                if (wanted.contains(message.getClass())) {
                    if (json) {
                        lines.accept(message);
                    } else {
                        report.line(message);
                    }
                }
            };
            Instant start = backlog.start().orElseGet(Instant::now);
            refused.forEach(row -> publish.accept(rejected(site, row.getKey(), row.getValue(), start)));
            Replay.run(site, backlog, publish);
            if (!json) {
                report.sections();
            }
            report.totals();
        }
        backlog.refuseIfUseless();
        return 0;
    }

    private Set<Class<?>> wanted() {
        List<String> usual = json
                ? List.of("fit", "forecast", "thresholds", "drive", "building", "alarm", "rejected")
                : List.of("alarm", "rejected");
        Set<Class<?>> wanted = new HashSet<>();
        for (String name : only.isEmpty() ? usual : only) {
            String word = name.strip().toLowerCase(Locale.ROOT);
            // The topics' names are the plurals.
            Class<?> type = TYPES.getOrDefault(word, TYPES.get(word.replaceFirst("s$", "")));
            if (type == null) {
                throw new InvalidInput(
                        "--only takes " + String.join(", ", new TreeSet<>(TYPES.keySet())) + "; not " + name);
            }
            wanted.add(type);
        }
        return wanted;
    }

    private static Rejected rejected(Site site, String file, Summary.RefusedRow row, Instant now) {
        Rejected.Origin origin =
                new Rejected.Origin(row.sheet() == null ? file : file + "#" + row.sheet(), null, row.row(), null);
        return Rejected.of(
                site.id(), now, row.code(), row.reason(), origin, row.original().getBytes(StandardCharsets.UTF_8));
    }
}
