package io.backsight.service.kafka;

import io.backsight.message.Alarm;
import io.backsight.message.Audit;
import io.backsight.message.BuildingDamage;
import io.backsight.message.DriveProfile;
import io.backsight.message.Fit;
import io.backsight.message.Forecast;
import io.backsight.message.Message;
import io.backsight.message.Rejected;
import io.backsight.message.Thresholds;
import io.backsight.model.InvalidInput;
import io.backsight.site.Event;
import io.backsight.site.Progress;
import io.backsight.site.Reading;
import java.util.List;
import java.util.Objects;

/** The names of the topics, which share one prefix. */
public record Topics(String prefix) {
    public static final Topics DEFAULT = new Topics("backsight");

    /** The header of a site definition that says who sent it, in UTF-8. */
    public static final String BY_HEADER = "by";

    /** The header of a site definition that comes from the sites folder. */
    public static final String FOLDER_HEADER = "from-folder";

    public Topics {
        if (!prefix.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}")) {
            throw new InvalidInput("backsight.prefix may hold only letters, digits, dots, dashes and underscores");
        }
    }

    public String readings() {
        return prefix + ".readings";
    }

    public String progress() {
        return prefix + ".progress";
    }

    public String sites() {
        return prefix + ".sites";
    }

    public String actions() {
        return prefix + ".actions";
    }

    public String fits() {
        return prefix + ".fits";
    }

    public String forecasts() {
        return prefix + ".forecasts";
    }

    public String thresholds() {
        return prefix + ".thresholds";
    }

    /** Each drive's profile of volume loss. */
    public String drives() {
        return prefix + ".drives";
    }

    /** Each building's assessment of damage. */
    public String buildings() {
        return prefix + ".buildings";
    }

    public String alarms() {
        return prefix + ".alarms";
    }

    public String rejected() {
        return prefix + ".rejected";
    }

    /** The readings, progress, site revisions and actions that the engine has kept. */
    public String accepted() {
        return prefix + ".accepted";
    }

    /** What has been done to whole sites. */
    public String audit() {
        return prefix + ".audit";
    }

    public List<String> inputs() {
        return List.of(sites(), progress(), readings(), actions());
    }

    public List<String> outputs() {
        return List.of(
                accepted(), fits(), forecasts(), thresholds(), alarms(), rejected(), audit(), drives(), buildings());
    }

    /** The id of a consumer group, such as {@code history}; two installations on one cluster differ by prefix. */
    public String group(String role) {
        return prefix + "-" + role;
    }

    /** Where a message is published. */
    public String of(Message message) {
        if (message instanceof Fit) {
            return fits();
        } else if (message instanceof Forecast) {
            return forecasts();
        } else if (message instanceof Thresholds) {
            return thresholds();
        } else if (message instanceof DriveProfile) {
            return drives();
        } else if (message instanceof BuildingDamage) {
            return buildings();
        } else if (message instanceof Alarm) {
            return alarms();
        } else if (message instanceof Audit) {
            return audit();
        }
        return message instanceof Rejected ? rejected() : accepted();
    }

    /** Where an event is sent. */
    public String of(Event event) {
        if (event instanceof Reading) {
            return readings();
        }
        return event instanceof Progress ? progress() : actions();
    }

    /**
     * A message's key: {@code site/section}, with a part left empty where there is none. A drive or a building has its own id
     * for the section. What was accepted goes by site alone, because a reading must stay in order when it moves from one
     * section, or from none, to another.
     */
    public String key(Message message) {
        String site = Objects.requireNonNullElse(message.site(), "");
        if (message instanceof DriveProfile drive) {
            return key(site, drive.activity());
        } else if (message instanceof BuildingDamage building) {
            return key(site, building.building());
        }
        return of(message).equals(accepted()) ? site : key(site, Objects.requireNonNullElse(message.section(), ""));
    }

    /** The key of a site's section, drive or building. */
    static String key(String site, String id) {
        return site + "/" + id;
    }
}
