package io.backsight.alarm.state;

import io.backsight.message.Alarm;
import io.backsight.site.Point;
import io.backsight.site.Section;
import io.backsight.site.building.Building;
import io.backsight.state.Keys;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one alarm is about. At most one alarm stands on a key.
 *
 * @param activity for a progress feed
 */
public record AlarmKey(
        Alarm.Rule rule,
        String quantity,
        @Nullable String section,
        @Nullable String point,
        @Nullable String activity,
        @Nullable String building) {
    public static final String SILENCE_HOURS = "silenceHours";

    /** Of anything but a building. */
    public AlarmKey(
            Alarm.Rule rule,
            String quantity,
            @Nullable String section,
            @Nullable String point,
            @Nullable String activity) {
        this(rule, quantity, section, point, activity, null);
    }

    public static AlarmKey of(Alarm.Rule rule, Building building) {
        return new AlarmKey(rule, Building.LIMIT, null, null, null, building.id());
    }

    public static AlarmKey of(Alarm.Rule rule, String quantity, Point point) {
        return new AlarmKey(rule, quantity, point.section(), point.id(), null);
    }

    public static AlarmKey of(Alarm.Rule rule, String quantity, Section section) {
        return new AlarmKey(rule, quantity, section.id(), null, null);
    }

    public static AlarmKey ofSite(Alarm.Rule rule, String quantity) {
        return new AlarmKey(rule, quantity, null, null, null);
    }

    /** Each reading looks several keys up, and a record's own hash is slow until Java has optimised it. */
    @Override
    public int hashCode() {
        return 31 * (31 * quantity.hashCode() + Objects.hashCode(point == null ? section : point))
                + Objects.hashCode(building);
    }

    public boolean is(Alarm.Rule ofRule, String ofQuantity) {
        return rule == ofRule && quantity.equals(ofQuantity);
    }

    /** As part of a store key and of an alarm's id, so it must never change. */
    String text() {
        return Keys.of(
                        Objects.toString(section, ""),
                        Objects.toString(point, ""),
                        Objects.toString(activity, ""),
                        rule.name(),
                        quantity)
                + (building == null ? "" : Keys.of(building));
    }
}
