package io.backsight.alarm.observation;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * The newest readings of one point, with their arrival times. It is the one record that every reading writes.
 *
 * @param meaning a hash of the sign, baseline and unit that the values were taken under
 * @param latest the newest by its own time
 * @param heard when that arrived, by the service's clock
 * @param equal how many readings in a row have had the latest value
 * @param equalSince the time of the first of those
 * @param departure of the latest from what was expected; null if nothing was
 * @param late the last reading to come with an earlier time than the latest
 * @param lateHeard when that arrived; null if a fresh one has come since
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PointTrack(
        int meaning,
        Sample latest,
        @Nullable Sample previous,
        long heard,
        int equal,
        long equalSince,
        @Nullable Double departure,
        @Nullable Sample late,
        @Nullable Long lateHeard,
        @Nullable Dispute dispute) {

    static PointTrack of(int meaning, Sample latest, @Nullable Sample previous, long heard, @Nullable Dispute dispute) {
        return new PointTrack(meaning, latest, previous, heard, 1, latest.time(), null, null, null, dispute);
    }

    PointTrack withFresh(Sample sample, long now, @Nullable Double departed, @Nullable Dispute disputed) {
        boolean same = sample.value() == latest.value();
        return new PointTrack(
                meaning,
                sample,
                latest,
                now,
                same ? equal + 1 : 1,
                same ? equalSince : sample.time(),
                departed,
                late,
                null,
                disputed);
    }

    PointTrack withLatestReplaced(Sample sample, @Nullable Double departed, @Nullable Dispute disputed) {
        return sample.equals(latest)
                ? this
                : new PointTrack(
                        meaning, sample, previous, heard, 1, sample.time(), departed, late, lateHeard, disputed);
    }

    PointTrack withLate(Sample sample, long now) {
        Sample second = previous == null || sample.time() >= previous.time() ? sample : previous;
        return new PointTrack(meaning, latest, second, heard, equal, equalSince, departure, sample, now, dispute);
    }

    /** The size of the last change; for a first reading, the reading itself. */
    double lastStep() {
        return Math.abs(latest.value() - (previous == null ? 0 : previous.value()));
    }

    /** Whether its readings are not to be believed. */
    public boolean disputed() {
        return dispute != null && dispute.kind() != Dispute.Kind.JUST_OVER;
    }

    /** The reading that came last, if that was a late one. */
    public @Nullable Sample lateJustBefore() {
        return lateHeard == null ? null : late;
    }
}
