package io.backsight.service.web;

import io.backsight.message.Alarm;
import io.backsight.message.Incident;
import io.backsight.service.history.History;
import io.backsight.service.history.Readings;
import io.backsight.service.history.Sites;
import io.backsight.service.web.http.Problem;
import io.backsight.site.Section;
import io.backsight.site.Site;
import jakarta.inject.Singleton;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Resolves the site, section, point, alarm or incident that a URL names, or answers 404 naming the unknown part. */
@Singleton
public final class PathResolver {
    private final History history;

    PathResolver(History history) {
        this.history = history;
    }

    public static Problem noSite(String site) {
        return Problem.notFound("There is no site " + site + ".");
    }

    Sites.InForce inForce(String site) {
        return history.sites().find(site).orElseThrow(() -> noSite(site));
    }

    public Site site(String site) {
        return inForce(site).site();
    }

    /** Also accepts a section or point that the site no longer defines, if it has readings. */
    Readings.Filter section(String site, String section, @Nullable String point) {
        Site found = site(site);
        if (!has(found, section, point)) {
            throw Problem.notFound(
                    !has(found, section, null)
                            ? "Site " + site + " has no section " + section + "."
                                    + (has(found, section.replace(' ', '+'), null)
                                            ? " In a query, write + as %2B."
                                            : "")
                            : "Section " + section + " has no point " + point + ".");
        }
        return new Readings.Filter(site, section, point);
    }

    /** Checks a filter, so that a misspelt name never reads as "none". With no site, any site may have the rest. */
    void place(@Nullable String site, @Nullable String section, @Nullable String point) {
        if (site != null && section != null) {
            section(site, section, point);
        } else if (site != null) {
            if (!has(site(site), null, point)) {
                throw Problem.notFound("Site " + site + " has no point " + point + ".");
            }
        } else if ((section != null || point != null)
                && history.sites().all().stream().noneMatch(each -> has(each.site(), section, point))) {
            throw Problem.notFound("No site has "
                    + (section == null
                            ? "a point " + point
                            : "a section " + section + (point == null ? "" : " with a point " + point))
                    + ".");
        }
    }

    private boolean has(Site site, @Nullable String section, @Nullable String point) {
        if (section == null) {
            return point == null
                    || site.points().containsKey(point)
                    || history.readings().sections(site.id()).stream().anyMatch(each -> has(site, each, point));
        }
        Section defined = site.sections().get(section);
        return (defined != null
                        && (point == null
                                || defined.points().stream()
                                        .anyMatch(each -> each.id().equals(point))))
                || history.readings().known(new Readings.Filter(site.id(), section, point));
    }

    /** Also accepts an activity that the site no longer defines, if it has reports. */
    void activity(String site, String activity) {
        if (!site(site).activities().containsKey(activity)
                && history.inputLog().progressAt(site, activity, null).isEmpty()) {
            throw Problem.notFound("Site " + site + " has no activity " + activity + ".");
        }
    }

    Incident incident(String id, @Nullable Instant at) {
        return history.incidents()
                .find(id, at)
                .orElseThrow(() -> Problem.notFound("There is no incident " + id + (at == null ? "." : " by then.")));
    }

    Alarm alarm(String id) {
        return history.alarms().find(id).orElseThrow(() -> Problem.notFound("There is no alarm " + id + "."));
    }
}
