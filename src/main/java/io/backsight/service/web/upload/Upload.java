package io.backsight.service.web.upload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.backsight.files.DataFile;
import io.backsight.files.check.HistoryCheck;
import io.backsight.files.format.Input;
import io.backsight.files.plan.TableView;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Summary;
import io.backsight.files.value.Text;
import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import io.backsight.service.history.History;
import io.backsight.service.kafka.InputProducer;
import io.backsight.service.web.PathResolver;
import io.backsight.service.web.SiteDefinitions;
import io.backsight.service.web.access.Caller;
import io.backsight.service.web.access.Role;
import io.backsight.service.web.http.Parameters;
import io.backsight.service.web.http.Problem;
import io.backsight.site.Action;
import io.backsight.site.Event;
import io.backsight.site.Point;
import io.backsight.site.Reading;
import io.backsight.site.Site;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One body of readings or progress: read, compared with history, and sent to Kafka unless it is a preview. */
final class Upload {
    private static final Logger AUDIT = Logger.getLogger("io.backsight.audit");
    private static final int SAMPLE = 20; // Chosen: enough to see how the body was understood.
    private static final int EVENTS_A_SEND = 20_000; // Chosen to bound the memory of a large file.

    /** What JSON is read as. A file says for itself. */
    enum Kind {
        READINGS,
        PROGRESS
    }

    private final InputProducer producer;
    private final History history;
    private final Kind kind;
    private final String id;
    private final String name;
    private final boolean preview;
    private final boolean review;
    private final boolean confirmed;
    private final boolean describesFile;
    private final ReadOptions options;
    private final Caller caller;
    private final RefusedRows refused;
    private final @Nullable Site site;
    private final List<JsonNode> sample = new ArrayList<>();
    private final List<Event> unsent = new ArrayList<>();
    private final LongSummaryStatistics sentReadings = new LongSummaryStatistics();
    private final LongSummaryStatistics sentProgress = new LongSummaryStatistics();
    private final Map<String, Double> carriedMm = new HashMap<>();
    private final Set<String> withheld = new LinkedHashSet<>();

    Upload(
            Kind kind,
            String id,
            RoutingContext context,
            SiteDefinitions definitions,
            InputProducer producer,
            History history) {
        HttpServerRequest request = context.request();
        if (!Fields.validId(id)) {
            throw new InvalidInput("the site's id is too long or has control characters");
        }
        Parameters.only(
                request,
                Stream.concat(Stream.of("preview", "review", "confirm", "name"), ReadOptions.NAMES.stream())
                        .toList());
        if (String.valueOf(request.getHeader("Content-Type")).startsWith("multipart/")) {
            throw new Problem(415, "Send the file itself as the body, as curl --data-binary does, and not in a form.");
        }
        this.producer = producer;
        this.history = history;
        this.kind = kind;
        this.id = id;
        name = request.getParam("name", "");
        review = Parameters.flag(request, "review");
        preview = review || Parameters.flag(request, "preview");
        confirmed = Parameters.flag(request, "confirm");
        describesFile = request.params().names().stream()
                .anyMatch(
                        parameter -> !List.of("preview", "confirm", "corrects").contains(parameter));
        options = ReadOptions.of(option -> option.equals("corrects")
                ? String.valueOf(Parameters.flag(request, option))
                : String.join("|", request.params().getAll(option)));
        caller = Caller.of(context);
        refused = new RefusedRows(id, name);
        site = definitions.find(id).orElse(null);
    }

    /** A body whose parameters describe a file is read as one, even if it is JSON. */
    boolean describesFile() {
        return describesFile;
    }

    Receipt json(byte[] bytes) {
        Consumer<Event> taker = event -> take(
                options.corrects && event instanceof Reading sent
                        ? new Reading(id, sent.point(), sent.time(), sent.value(), sent.unit(), true)
                        : event);
        return Receipt.of(
                preview, finish(JsonBody.read(bytes, kind, id, site, taker, refused)), sample, List.of(), null);
    }

    String name() {
        return name;
    }

    Receipt file(Input input) {
        if (site == null) {
            throw PathResolver.noSite(id);
        }
        List<TableView> tables = new ArrayList<>();
        DataFile file;
        try {
            file = DataFile.open(input, site, options, shown -> {
                tables.clear();
                tables.addAll(shown);
            });
        } catch (InvalidInput e) {
            if (!review) {
                throw e;
            }
            Summary nothing = new Summary(name, 0, 0, 0, 0, 0, List.of(), List.of(), List.of(), null, null);
            return Receipt.of(
                    true, nothing, sample, List.of(), new UploadReview(e.getMessage(), tables, null, null, List.of()));
        }
        Site defined = site;
        boolean live = file.live(Instant.now());
        // A feed does not wait for the database either.
        Map<String, HistoryCheck.Known> known =
                !preview && (live || confirmed) ? Map.of() : UploadReview.known(history, site, file);
        HistoryCheck check = file.compare(known, point -> UploadReview.settlements(history, defined, point, file));
        List<String> doubts = live || confirmed ? List.of() : check.doubts();
        Summary summary = file.read(refused.listener(event -> {
            if (preview || doubts.isEmpty() || check.cannotWait(event)) {
                take(event);
            }
        }));
        if (!preview && !doubts.isEmpty()) {
            send();
            throw new Problem(
                    409,
                    String.join(" ", doubts)
                            + (check.urgent().isEmpty()
                                    ? " No reading was sent."
                                    : " Only the readings of " + Text.listed(check.urgent())
                                            + " were sent, since they show settlement that cannot wait.")
                            + " If the file is right, send it again with confirm=true.");
        }
        finish(summary);
        if (!withheld.isEmpty()) {
            throw new Problem(
                    403,
                    "Points " + Text.listed(withheld)
                            + " were replaced, and to carry their settlement over needs the role operator. Their readings since then were not sent; the others were.");
        }
        return Receipt.of(
                preview,
                summary.withWarnings(check.doubts()).withWarnings(check.warnings()),
                sample,
                doubts,
                !review
                        ? null
                        : new UploadReview(
                                null,
                                tables,
                                file.savedPlan(),
                                file.planToSave(),
                                UploadReview.points(caller.holds(Role.VIEWER) ? history : null, site, file, known)));
    }

    /** The readings of a replaced point mean nothing without its baseline action, so that goes first, or they do not go. */
    private void carryOver(Action action) {
        String point = Objects.requireNonNull(action.point());
        Point defined =
                Objects.requireNonNull(Objects.requireNonNull(site).points().get(point));
        if (action.baseline() != null && action.settlementMm() != null) {
            carriedMm.put(point, action.settlementMm() - defined.movementMm(action.baseline(), null));
        }
        if (!preview && !caller.holds(Role.OPERATOR)) {
            withheld.add(point);
        } else if (!preview) {
            String by = Objects.requireNonNullElse(caller.name(), action.by());
            producer.send(List.of(new Action(
                            id,
                            action.action(),
                            action.time(),
                            by,
                            action.note(),
                            null,
                            point,
                            null,
                            action.baseline(),
                            action.settlementMm())))
                    .join();
        }
    }

    private void take(Event event) {
        if (event instanceof Action action) {
            carryOver(action);
            return;
        } else if (event instanceof Reading reading && withheld.contains(reading.point())) {
            return;
        }
        if (sample.size() < SAMPLE) {
            ObjectNode shown = Json.MAPPER.valueToTree(event);
            if (event instanceof Reading reading) {
                Point point = site == null ? null : site.points().get(reading.point());
                shown.put(
                        "settlementMm",
                        point == null
                                ? null
                                : point.movementMm(reading.value(), reading.unit())
                                        + carriedMm.getOrDefault(point.id(), 0.0));
            }
            sample.add(shown.without("site"));
        }
        if (!preview) {
            unsent.add(event);
        }
        if (unsent.size() == EVENTS_A_SEND) {
            send();
        }
    }

    private void send() {
        producer.send(unsent).join();
        for (Event event : unsent) {
            (event instanceof Reading ? sentReadings : sentProgress)
                    .accept(event.time().toEpochMilli());
        }
        unsent.clear();
    }

    private Summary finish(Summary summary) {
        send();
        if (!preview) {
            refused.send(producer, kind, summary);
        }
        return summary;
    }

    /** Records what Kafka has taken, which for a doubted file or one that failed may be a part of it. */
    void logSent() {
        logSent("readings", sentReadings);
        logSent("progress", sentProgress);
    }

    private void logSent(String what, LongSummaryStatistics times) {
        if (caller.name() != null && times.getCount() > 0) {
            AUDIT.infof(
                    "%s sent %s to %s: %d, from %s to %s",
                    caller.name(),
                    what,
                    id,
                    times.getCount(),
                    Instant.ofEpochMilli(times.getMin()),
                    Instant.ofEpochMilli(times.getMax()));
        }
    }
}
