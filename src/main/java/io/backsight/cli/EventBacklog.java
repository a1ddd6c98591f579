package io.backsight.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.files.DataFile;
import io.backsight.files.EventJson;
import io.backsight.files.format.Input;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Summary;
import io.backsight.model.InvalidInput;
import io.backsight.site.Event;
import io.backsight.site.Reading;
import io.backsight.site.Section;
import io.backsight.site.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The events of some files, in the order in which a live feed would have sent them. */
record EventBacklog(List<Item> items, List<DataFile> files) {

    /** {@code rank} puts an instant's progress first, and then its readings section by section. */
    record Item(Event event, int rank, String file, long row) {}

    /** Refuses all the files if one is doubtful. {@code refused} is given each refused row with its file's name. */
    static EventBacklog read(
            Site site, List<Path> paths, ReadOptions options, BiConsumer<String, Summary.RefusedRow> refused) {
        Map<String, Integer> ranks = new HashMap<>();
        int sections = 0;
        for (Section section : site.sections().values()) {
            int rank = ++sections;
            section.points().forEach(point -> ranks.put(point.id(), rank));
        }
        List<DataFile> files = paths.stream()
                .map(path -> DataFile.open(Input.of(path), site, options))
                .toList();
        List<Item> items = new ArrayList<>();

        for (int i = 0; i < files.size(); i++) {
            String name = files.get(i).summary().file();
            files.get(i).read(new DataFile.Listener() {
                @Override
                public void taken(Event event, long row) {
                    int rank = event instanceof Reading reading
                            ? ranks.getOrDefault(reading.point(), Integer.MAX_VALUE)
                            : 0;
                    items.add(new Item(event, rank, name, row));
                }

                @Override
                public void refused(Summary.RefusedRow row) {
                    refused.accept(name, row);
                }
            });
        }
        return new EventBacklog(sorted(items), files);
    }

    /** Stable, so a correction still follows what it corrects. */
    private static List<Item> sorted(List<Item> items) {
        items.sort(Comparator.comparing((Item item) -> item.event().time()).thenComparingInt(Item::rank));
        return items;
    }

    /** With the actions of a JSON file, each before the readings of its time. */
    EventBacklog withActions(Site site, Path path) {
        Input input = Input.of(path);
        List<Item> all = new ArrayList<>(items);
        try {
            for (JsonNode action : EventJson.items(input.all(EventJson.MOST_BYTES))) {
                all.add(new Item(
                        EventJson.action(action, site.id(), site.timeZone()),
                        0,
                        path.toString(),
                        all.size() - items.size() + 1L));
            }
        } catch (InvalidInput | IOException e) {
            throw input.error("action " + (all.size() - items.size() + 1) + ": " + e.getMessage());
        }
        return new EventBacklog(sorted(all), files);
    }

    List<Summary> summaries() {
        return files.stream().map(DataFile::summary).toList();
    }

    /** Throws if a file gave refused rows and nothing else. A file with a few bad rows passes. */
    void refuseIfUseless() {
        for (Summary summary : summaries()) {
            if (summary.taken() == 0 && summary.refused() > 0) {
                throw new InvalidInput(summary.file() + ": no row could be used; the first: "
                        + summary.refusals().get(0).reason());
            }
        }
    }

    /** The time of the first event. */
    Optional<Instant> start() {
        return items().stream().findFirst().map(item -> item.event().time());
    }
}
