package io.backsight.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.cli.console.Failure;
import io.backsight.cli.console.Printer;
import io.backsight.cli.console.ProgressBar;
import io.backsight.cli.console.Reports;
import io.backsight.files.DataFile;
import io.backsight.files.SiteFiles;
import io.backsight.files.check.HistoryCheck;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Summary;
import io.backsight.model.InvalidInput;
import io.backsight.site.Action;
import io.backsight.site.Event;
import io.backsight.site.Point;
import io.backsight.site.Site;
import io.backsight.site.SiteParser;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "send",
        description = {
            "Sends readings, progress and site files to a running service, oldest first.",
            "Sending a file twice changes nothing. A token comes from BACKSIGHT_TOKEN or --token-file."
        })
@SuppressWarnings("NullAway.Init")
final class SendCommand implements Callable<Integer> {
    private static final int BATCH = 5000; // Events to a request. Chosen to keep a repeat cheap.

    @ParentCommand
    Backsight root;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Readings, progress, or a site file.")
    List<Path> files;

    @Option(
            names = "--site",
            paramLabel = "ID",
            order = 1,
            description = "The site; needed unless its site file is among the files.")
    @Nullable
    String siteId;

    @Mixin
    ServerOptions server;

    @Option(
            names = "--retries",
            paramLabel = "N",
            order = 4,
            description = "Further tries of a request, at growing intervals. Default: 6.")
    int retries = 6;

    @Option(names = "--json", order = 5, description = "Print each data file's summary as JSON Lines.")
    boolean json;

    @Option(
            names = "--confirm",
            order = 6,
            description = "Send a file even though it does not fit its points' history.")
    boolean confirm;

    @Mixin
    FileOptions.OverTime reading;

    @Override
    public Integer call() {
        ReadOptions options = reading.options();
        PrintWriter err = Backsight.writer(root.err());
        ApiClient api = server.client(retries, err);
        Map<Boolean, List<Path>> kinds = files.stream().collect(Collectors.partitioningBy(SiteFiles::recognises));
        List<Site> sites = kinds.getOrDefault(true, List.of()).stream()
                .map(SiteFiles::read)
                .toList();
        List<Path> data = kinds.getOrDefault(false, List.of());
        for (Path file : data) {
            // Looking into a pipe would use up its first readings.
            if (Files.isRegularFile(file) && SiteFiles.isGeoJson(file)) {
                throw new InvalidInput(file + ": footprints go with the site file; name them there, as in \"buildings: "
                        + file.getFileName() + "\", and leave this file off the command");
            }
        }
        if (siteId != null
                && !sites.isEmpty()
                && sites.stream().noneMatch(site -> site.id().equals(siteId))) {
            throw new InvalidInput("--site is " + siteId + ", but the site file is for "
                    + sites.get(0).id());
        }
        Set<String> served = new HashSet<>();
        Site site = data.isEmpty() ? sites.get(0) : target(api, sites, served);
        EventBacklog backlog = EventBacklog.read(site, data, options, (file, row) -> {});
        try (Printer out = new Printer(root.out())) {
            backlog.summaries().forEach(json ? out::json : summary -> Reports.summary(out, summary, site.timeZone()));
        }
        backlog.refuseIfUseless();
        PrintWriter said = json ? err : Backsight.writer(root.out());
        for (Site defined : sites) {
            JsonNode answer = api.putSite(defined);
            boolean changed = answer.path("changed").asBoolean(true);
            answer.path("site")
                    .path("sections")
                    .forEach(section -> served.add(section.path("id").asText()));
            said.println("Site " + defined.id() + (changed ? " is sent" : " is unchanged") + ", revision "
                    + defined.revision() + ".");
        }
        if (!data.isEmpty()) {
            List<String> doubts = new ArrayList<>();
            List<EventBacklog.Item> items =
                    confirm ? backlog.items() : undoubted(api, site, served, backlog, doubts, err);
            List<String> refusals = send(api, site.id(), items, new ProgressBar(err, items.size()));
            said.printf(Locale.ROOT, "Sent %,d to site %s at %s.%n", items.size(), site.id(), api.address());
            if (!doubts.isEmpty()) {
                throw new InvalidInput(
                        String.join("\n", doubts) + "\n" + (backlog.items().size() - items.size())
                                + " were not sent. If they are right, send again with --confirm.");
            }
            if (!refusals.isEmpty()) {
                throw new InvalidInput("the service refused some of them:\n  " + String.join("\n  ", refusals));
            }
        }
        return 0;
    }

    /** The files are read here, against the site's own points, zone and sign. */
    private Site target(ApiClient api, List<Site> sites, Set<String> served) {
        String id = siteId == null && sites.size() == 1 ? sites.get(0).id() : siteId;
        if (id == null) {
            throw new InvalidInput("give --site ID, to say which site the files are for");
        }
        return sites.stream().filter(site -> site.id().equals(id)).findFirst().orElseGet(() -> {
            JsonNode view = api.site(id);
            view.path("sections")
                    .forEach(section -> served.add(section.path("id").asText()));
            return SiteParser.parse(view.path("definition"));
        });
    }

    /** What may go without a word from the user. It adds to {@code doubts} why the rest may not. */
    private static List<EventBacklog.Item> undoubted(
            ApiClient api, Site site, Set<String> served, EventBacklog backlog, List<String> doubts, PrintWriter err) {
        List<EventBacklog.Item> items = new ArrayList<>(backlog.items());
        for (DataFile file : backlog.files()) {
            HistoryCheck check = file.compare(
                    history(api.once(), site, served, file, err), point -> recent(api.once(), site, point, file));
            String name = file.summary().file();
            check.warnings().forEach(warning -> err.println(name + ": " + warning));
            if (file.live(Instant.now())) {
                check.doubts().forEach(doubt -> err.println(name + ": " + doubt));
            } else if (!check.doubts().isEmpty()) {
                check.doubts().forEach(doubt -> doubts.add(name + ": " + doubt));
                items.removeIf(item -> item.file().equals(name) && !check.cannotWait(item.event()));
            }
        }
        return items;
    }

    /** What the service will show. A token that may only send, or a database that is away, must not stop readings. */
    private static Map<String, HistoryCheck.Known> history(
            ApiClient api, Site site, Set<String> served, DataFile file, PrintWriter err) {
        Map<String, HistoryCheck.Known> known = new HashMap<>();
        for (String section : file.sections().stream().filter(served::contains).toList()) {
            try {
                for (JsonNode last : api.survey(
                        site.id(),
                        section,
                        Objects.requireNonNull(file.summary().to()))) {
                    Point point = site.points().get(last.path("point").asText());
                    if (point != null) {
                        known.put(
                                point.id(),
                                HistoryCheck.Known.of(
                                        point,
                                        Instant.parse(last.path("asOf").asText()),
                                        last.path("value").asDouble(),
                                        last.path("unit").textValue(),
                                        last.path("settlementMm").asDouble()));
                    }
                }
            } catch (InvalidInput notYetInHistory) {
                // A site that was sent a moment ago has no history to compare with.
            } catch (Failure e) {
                err.println(file.summary().file() + " was not compared with history: " + e.getMessage());
                break;
            }
        }
        return known;
    }

    /** A point's settlements up to the file's end, oldest first. Without them, a doubt about it stands. */
    private static List<Double> recent(ApiClient api, Site site, String point, DataFile file) {
        String section = Objects.requireNonNull(site.points().get(point)).section();
        Instant to = Objects.requireNonNull(file.summary().to());
        List<Double> settlements = new ArrayList<>();
        try {
            api.recent(site.id(), section, point, to, HistoryCheck.RECALLED)
                    .forEach(reading ->
                            settlements.add(0, reading.path("settlementMm").asDouble()));
        } catch (InvalidInput | Failure e) {
            return List.of();
        }
        return settlements;
    }

    /** Readings and progress have their own routes, so a batch ends wherever the kind changes. */
    private static List<String> send(ApiClient api, String site, List<EventBacklog.Item> items, ProgressBar bar) {
        List<String> refusals = new ArrayList<>();
        int sent = 0;
        while (sent < items.size()) {
            Class<?> kind = items.get(sent).event().getClass();
            List<Event> batch = items.subList(sent, items.size()).stream()
                    .map(EventBacklog.Item::event)
                    .takeWhile(kind::isInstance)
                    .limit(kind == Action.class ? 1 : BATCH)
                    .toList();
            try {
                for (JsonNode refusal : api.post(site, batch).path("refusals")) {
                    if (refusals.size() < Summary.MOST_LISTED) {
                        refusals.add(refusal.path("reason").asText().replaceAll("\\p{Cc}", " "));
                    }
                }
            } catch (Failure | InvalidInput e) {
                throw new Failure(
                        e.getMessage() + "\n" + sent + " of " + items.size()
                                + " were sent. Sending the files again is safe.",
                        e);
            }
            sent += batch.size();
            bar.show(sent);
        }
        return refusals;
    }
}
