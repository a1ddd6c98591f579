package io.backsight.alarm.observation;

import io.backsight.site.Section;
import io.backsight.state.Keys;
import io.backsight.state.Store;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How each section's last fits have gone. */
public final class FitRecords {
    /** Chosen: a fit or two may fail on a survey that has few points or a blunder. */
    public static final int TOO_MANY = 3;

    private final Store store;

    /**
     * One section's.
     *
     * @param counted the time of the last survey that is in the counts; null while they are zero
     * @param failed how many surveys in a row have had no fit
     * @param doubtful how many in a row have had none, a poor one, or one that left points out
     * @param absent the structural limits, by key, that the last fit gave no value for
     */
    public record FitRecord(@Nullable Long counted, int failed, int doubtful, List<String> absent) {
        static final FitRecord SOUND = new FitRecord(null, 0, 0, List.of());
    }

    public FitRecords(Store store) {
        this.store = store;
    }

    public FitRecord of(Section section) {
        return Objects.requireNonNullElse(store.get(key(section), FitRecord.class), FitRecord.SOUND);
    }

    /**
     * Notes one fit. A survey that is fitted again as its readings come counts once.
     *
     * @param from the time of the survey's oldest reading
     * @param absent null if the fit has failed
     */
    public void record(Section section, Instant from, Instant asOf, boolean sound, @Nullable List<String> absent) {
        FitRecord last = of(section);
        int more = last.counted() == null || from.toEpochMilli() > last.counted() ? 1 : 0;
        FitRecord next = new FitRecord(
                sound ? null : Long.valueOf(asOf.toEpochMilli()),
                absent == null ? last.failed() + more : 0,
                sound ? 0 : last.doubtful() + more,
                absent == null ? last.absent() : absent);
        if (!next.equals(last)) {
            store.put(key(section), next);
        }
    }

    private static String key(Section section) {
        return Keys.of("alarm", "fits", section.id());
    }
}
