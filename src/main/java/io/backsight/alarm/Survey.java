package io.backsight.alarm;

import io.backsight.alarm.Finding.Weight;
import io.backsight.site.Section;
import java.time.Instant;

/**
 * One outlook, with how far it may be relied on.
 *
 * @param from the time of the oldest reading in its survey
 * @param partial whether the fit has left out points that deviate, and so may be too hopeful
 */
record Survey(Section section, Outlook outlook, Instant from, boolean partial) {

    Instant asOf() {
        return outlook.forecast().asOf();
    }

    /** A section with no sources has no fit to doubt. */
    boolean believed() {
        return outlook.trusted() || section.model() == null;
    }

    /** A finding that cannot ease an alarm unless the outlook is to be believed. */
    Finding finding(Subject subject, boolean limitMoved, Grade reached, Grade held, Finding.Wording wording) {
        Weight weight = !believed() ? Weight.DOUBTFUL : limitMoved ? Weight.REVISED : Weight.FRESH;
        return new Finding(subject, weight, from, asOf(), reached, partial ? Grade.RED : held, Grade.NONE, wording);
    }

    String caveat() {
        return believed() ? "" : " The fit behind this is poor.";
    }
}
