package io.backsight.site;

import io.backsight.model.Fields;

/** How a site's limits become alarms. */
public record AlarmSettings() {
    /** Reads the site's {@code alarms} key, if it has one. */
    static AlarmSettings read(Fields site) {
        return new AlarmSettings();
    }
}
