package io.backsight.service.stream;

import io.backsight.message.Audit;
import io.backsight.service.kafka.SiteRequest;
import io.backsight.service.stream.store.CachedStore;
import io.backsight.site.Refusal;
import io.backsight.site.Site;
import io.backsight.state.Keys;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Archives, restores and removes one task's sites.
 *
 * <pre>
 * watched ── archive ──► archived ── remove ──► not defined
 *    ▲                      │                       │
 *    └──── a definition ────┴───────────────────────┘
 * </pre>
 *
 * To the rest of the task, an archived site is one that is not defined, so its input is held. Its engine's state waits in the
 * store until it is restored or removed.
 */
final class SiteLifecycle {
    private static final String STAGES = Keys.of("l");
    private static final int KEYS_A_ROUND = 1000; // Chosen: some milliseconds, beside a round of 20.

    /**
     * A site that is archived, or about to be.
     *
     * @param asked the request that has yet to be carried out
     * @param topicKeys by topic, the keys that compaction would keep for ever
     */
    record Stage(@Nullable InputBatch asked, @Nullable Instant archivedAt, Map<String, List<String>> topicKeys) {}

    private final CachedStore store;
    private final MessagePublisher publisher;

    /** The sites whose request waits for a round, each with where the deletion of its state has got to. */
    private final Map<String, String> due = new HashMap<>();

    SiteLifecycle(CachedStore store, MessagePublisher publisher) {
        this.store = store;
        this.publisher = publisher;
        store.range(STAGES, Keys.end(STAGES), Integer.MAX_VALUE, Stage.class).stream()
                .map(entry -> entry.getValue().asked())
                .filter(Objects::nonNull)
                .forEach(batch -> schedule(request(batch)));
    }

    void ask(InputBatch batch, boolean watched) {
        SiteRequest request = request(batch);
        Stage stage = stage(request.site());
        boolean archive = request.action() == Audit.Kind.ARCHIVE;
        if (due.containsKey(request.site())) {
            refuse(request.site(), batch, "is being archived or removed already");
        } else if (archive ? !watched : stage.archivedAt == null) {
            refuse(request.site(), batch, archive ? "is archived already, or is not defined" : "is not archived");
        } else {
            store.put(STAGES + request.site(), new Stage(batch, stage.archivedAt, stage.topicKeys));
            schedule(request);
        }
    }

    /** A restoration waits for the definition that follows it, and not for a round. */
    private void schedule(SiteRequest request) {
        if (request.action() != Audit.Kind.RESTORE) {
            due.put(request.site(), SiteInputQueue.enginePrefix(request.site()));
        }
    }

    /** Whether a definition may go on to its site. A person's later word calls off an archiving that is still waiting. */
    boolean admits(String site, InputBatch definition) {
        if (!due.containsKey(site)) {
            return true;
        }
        Stage stage = stage(site);
        if (stage.archivedAt != null) {
            refuse(site, definition, "is being removed; send its definition again when that is done");
            return false;
        }
        if (!definition.fromFolder()) {
            refuse(site, Objects.requireNonNull(stage.asked), "was defined again before it could be archived");
            forget(site);
        }
        return true;
    }

    /** A site that was not watched has been defined. */
    void defined(String site, @Nullable String by) {
        Stage stage = stage(site);
        if (stage.archivedAt != null) {
            String note = stage.asked == null
                    ? "Its definition was sent again."
                    : request(stage.asked).note();
            publisher.publish(new Audit(site, publisher.now(), Audit.Kind.RESTORE, by, note, null));
            forget(site);
        }
    }

    /** Does a bounded piece of each request, and hands over each runner that it has stopped. Returns whether any is left. */
    boolean work(Map<String, SiteRunner> watched, Consumer<SiteRunner> archived) {
        for (String site : List.copyOf(due.keySet())) {
            Stage stage = stage(site);
            SiteRunner runner = watched.get(site);
            // What came before the request is checked first. History tells a site's lives apart by the millisecond.
            if (runner != null && runner.queue().empty()) {
                archive(runner, Objects.requireNonNull(stage.asked), archived);
            } else if (stage.archivedAt != null && publisher.now().isAfter(stage.archivedAt)) {
                remove(request(Objects.requireNonNull(stage.asked)), stage);
            }
            store.flush();
        }
        return !due.isEmpty();
    }

    private void archive(SiteRunner runner, InputBatch batch, Consumer<SiteRunner> archived) {
        SiteRequest request = request(batch);
        Site site = runner.archive(request.by(), request.note());
        forget(request.site());
        if (site == null) {
            refuse(request.site(), batch, "could not be archived, and is still watched; the log says why");
            return;
        }
        store.put(
                STAGES + site.id(),
                new Stage(null, publisher.now(), runner.compactedKeys().byTopic(site)));
        publisher.publish(
                new Audit(site.id(), publisher.now(), Audit.Kind.ARCHIVE, request.by(), request.note(), null));
        archived.accept(runner);
    }

    private void remove(SiteRequest request, Stage stage) {
        String site = request.site();
        String next = store.deleteRange(
                Objects.requireNonNull(due.get(site)), Keys.end(SiteInputQueue.enginePrefix(site)), KEYS_A_ROUND);
        if (next != null) {
            due.put(site, next);
            return;
        }
        stage.topicKeys.forEach((topic, keys) -> keys.forEach(key -> publisher.tombstone(topic, key)));
        publisher.publish(
                new Audit(site, publisher.now(), Audit.Kind.REMOVE, request.by(), request.note(), stage.archivedAt));
        forget(site);
    }

    private Stage stage(String site) {
        return Objects.requireNonNullElse(store.get(STAGES + site, Stage.class), new Stage(null, null, Map.of()));
    }

    private void forget(String site) {
        due.remove(site);
        store.delete(STAGES + site);
    }

    private void refuse(String site, InputBatch batch, String why) {
        publisher.reject(
                site,
                new Refusal("bad-request", "site " + site + " " + why),
                batch,
                batch.items().get(0));
    }

    private static SiteRequest request(InputBatch batch) {
        return SiteRequest.parse(batch.items().get(0).bytes());
    }
}
