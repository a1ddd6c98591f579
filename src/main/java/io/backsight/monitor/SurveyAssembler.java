package io.backsight.monitor;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.backsight.monitor.reading.ReadingRow;
import io.backsight.monitor.reading.ReadingStore;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.Site;
import io.backsight.state.Store;
import io.backsight.state.TimeSeries;
import io.backsight.survey.CompressedHistory;
import io.backsight.survey.PointHistory;
import io.backsight.survey.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Groups a section's rows into surveys, and keeps the history of all but the last. The grouping depends only on the
 * rows, so late ones give the same surveys as punctual ones. The history lives in memory; the store has a checkpoint of
 * it every so many surveys, from which it is rebuilt after a restart or a late reading.
 */
final class SurveyAssembler {

    /** In surveys. This and the next are chosen to bound the work of a rebuild, and of each piece of it. */
    private static final int CHECKPOINT_EVERY = 64;

    private static final int ROWS_AT_ONCE = 2048;
    private static final Checkpoint BEGINNING =
            new Checkpoint(CompressedHistory.EMPTY, TimeSeries.BEGINNING, TimeSeries.BEGINNING);

    private final List<Point> points;
    private final Map<String, Integer> places = new HashMap<>();
    private final double[] noise;
    private final long window;
    private final PointHistory pointHistory;
    private final TimeSeries<ReadingRow> rows;
    private final TimeSeries<Checkpoint> checkpoints;

    /** Null until it is read from the store. */
    private @Nullable Checkpoint saved;

    private Checkpoint closed = BEGINNING;
    private CompressedHistory closedBefore = CompressedHistory.EMPTY;
    private final List<ReadingRow> open = new ArrayList<>();
    private Loading loading = Loading.NOT_BEGUN;

    /** A survey is added once when it is complete and again when it closes, so the first result is kept. */
    private @Nullable Extension extended;

    private record Extension(CompressedHistory before, Survey survey, CompressedHistory after) {
        @SuppressWarnings("ReferenceEquality")
        boolean is(CompressedHistory history, Survey other) {
            return before == history
                    && survey.start() == other.start()
                    && survey.time() == other.time()
                    && Arrays.equals(survey.values(), other.values());
        }
    }

    private enum Loading {
        NOT_BEGUN,
        UNDER_WAY,
        DONE
    }

    /**
     * The surveys up to a time.
     *
     * @param through the time of their last row
     * @param reach no row after this time could be part of them
     */
    record Checkpoint(@JsonProperty("digest") CompressedHistory history, long through, long reach) {}

    SurveyAssembler(Site site, Section section, Store store, PointHistory pointHistory, TimeSeries<ReadingRow> rows) {
        this.pointHistory = pointHistory;
        this.rows = rows;
        points = section.points();
        for (int p = 0; p < points.size(); p++) {
            places.put(points.get(p).id(), p);
        }
        noise = points.stream().mapToDouble(Point::noiseMm).toArray();
        window = site.surveyWindow().toMillis();
        // Checkpoints can be rebuilt from the rows, so a history of a new form needs only a new name here.
        checkpoints = new TimeSeries<>(store, Checkpoint.class, "checkpoint", section.id());
    }

    boolean loaded() {
        return loading == Loading.DONE;
    }

    /** Reads a bounded number of rows from the store, and says whether that was all of them. */
    boolean load() {
        return load(UnaryOperator.identity());
    }

    /** The same, with the rows as they were before a reading that the caller is about to put in. */
    boolean loadBefore(ReadingStore.Stored stored) {
        return load(row -> row.time() == stored.row().time() ? stored.before() : row);
    }

    private boolean load(UnaryOperator<ReadingRow> asWanted) {
        if (loading == Loading.NOT_BEGUN) {
            closed = saved();
            closedBefore = CompressedHistory.EMPTY;
            open.clear();
            loading = Loading.UNDER_WAY;
        }
        if (loading == Loading.UNDER_WAY) {
            List<ReadingRow> more = rows.from(through() + 1, ROWS_AT_ONCE);
            more.stream().map(asWanted).filter(row -> !row.points().isEmpty()).forEach(row -> put(row, survey -> {}));
            loading = more.size() < ROWS_AT_ONCE ? Loading.DONE : Loading.UNDER_WAY;
        }
        return loaded();
    }

    private long through() {
        return open.isEmpty() ? closed.through() : open.get(open.size() - 1).time();
    }

    private Checkpoint saved() {
        if (saved == null) {
            saved = Objects.requireNonNullElse(checkpoints.last(), BEGINNING);
        }
        return saved;
    }

    /** Forgets whatever depends on the rows from a time on. */
    void forget(long time) {
        while (!saved().equals(BEGINNING) && saved().reach() >= time) {
            checkpoints.delete(saved().through());
            saved = null;
        }
        if (loaded() || time <= through()) {
            loading = Loading.NOT_BEGUN;
        }
    }

    /** Whether a row of this time can be put in without a rebuild. */
    boolean takes(long time) {
        return loaded() && (time > closed.reach() || isOpen(time));
    }

    /** Whether a time is in the newest survey, or after it. */
    boolean isOpen(long time) {
        return !open.isEmpty() && time >= open.get(0).time();
    }

    /** Adds a row, or replaces the one of its time. Each survey that this closes is shown before it is added to the history. */
    void put(ReadingRow row, Consumer<Survey> closing) {
        int at = open.size();
        while (at > 0 && open.get(at - 1).time() >= row.time()) {
            at--;
        }
        if (at < open.size() && open.get(at).time() == row.time()) {
            open.set(at, row);
        } else {
            open.add(at, row);
        }
        for (int length = firstLength(); length < open.size(); length = firstLength()) {
            List<ReadingRow> rowsOfSurvey = open.subList(0, length);
            Survey survey = survey(rowsOfSurvey);
            closing.accept(survey);
            close(survey);
            rowsOfSurvey.clear();
        }
    }

    private void close(Survey survey) {
        CompressedHistory history = with(survey);
        closedBefore = closed.history();
        closed = new Checkpoint(history, survey.time(), complete(survey) ? survey.time() : survey.start() + window);
        if (history.surveys() >= saved().history().surveys() + CHECKPOINT_EVERY) {
            checkpoints.put(closed.through(), closed);
            saved = closed;
        }
    }

    /** How many open rows make the first survey: a row starts another if it is too late, or reads a point again. */
    private int firstLength() {
        if (open.size() == 1) {
            return 1;
        }
        Set<String> read = new HashSet<>();
        for (int length = 0; length < open.size(); length++) {
            ReadingRow row = open.get(length);
            boolean again = false;
            for (String point : row.points()) {
                again |= !read.add(point);
            }
            if (again || row.time() - open.get(0).time() > window) {
                return length;
            }
        }
        return open.size();
    }

    private Survey survey(List<ReadingRow> rowsOfSurvey) {
        double[] values = new double[points.size()];
        Arrays.fill(values, Double.NaN);
        for (ReadingRow row : rowsOfSurvey) {
            for (int i = 0; i < row.points().size(); i++) {
                Integer place = places.get(row.points().get(i));
                if (place != null && pointHistory.inService(points.get(place), row.time())) {
                    values[place] =
                            pointHistory.settlementMm(points.get(place), row.time(), row.values()[i], row.unit(i));
                }
            }
        }
        return new Survey(
                rowsOfSurvey.get(0).time(),
                rowsOfSurvey.get(rowsOfSurvey.size() - 1).time(),
                values);
    }

    /** The newest survey, which more rows may still join; null if there are no rows. */
    @Nullable
    Survey latest() {
        return open.isEmpty() ? null : survey(open);
    }

    /** The time after which no row can join the newest survey. */
    @Nullable
    Long deadline() {
        return open.isEmpty() ? null : Long.valueOf(open.get(0).time() + window);
    }

    /** Whether every point in service is in the newest survey. */
    boolean latestComplete() {
        int read = 0;
        for (ReadingRow row : open) {
            read += row.points().size();
        }
        return read + pointHistory.mostOutOfService() >= points.size() && !open.isEmpty() && complete(survey(open));
    }

    private boolean complete(Survey survey) {
        for (int p = 0; p < points.size(); p++) {
            if (Double.isNaN(survey.values()[p]) && pointHistory.inService(points.get(p), survey.time())) {
                return false;
            }
        }
        return true;
    }

    /** The history of the closed surveys. */
    CompressedHistory history() {
        return closed.history();
    }

    /** The same before its last survey, if that is still in memory, and then as it is. */
    List<CompressedHistory> earlier() {
        return List.of(closedBefore, closed.history());
    }

    /** The history with one more survey, unless nothing in that counts. */
    CompressedHistory with(Survey survey) {
        CompressedHistory before = closed.history();
        if (extended == null || !extended.is(before, survey)) {
            extended = new Extension(before, survey, survey.count() == 0 ? before : before.plus(survey, noise));
        }
        return extended.after();
    }
}
