package io.backsight.site;

import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.estimation.Domain;
import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.model.time.Ground;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;

/** Turns a site file's tree into a {@link Site}, or says by line and key what is wrong with it. */
public final class SiteParser {
    private static final double DEFAULT_NOISE_MM = 0.5; // Chosen as typical of precise levelling.
    private static final double DATUM_SHARE_OF_NOISE = 2.0 / 3; // Chosen. Each fit learns both errors.
    private static final int MAX_POINTS = 50_000; // Chosen to bound a site's memory.

    private SiteParser() {}

    /** For a definition with no file behind it. */
    public static Site parse(JsonNode definition) {
        return parse(definition, pointer -> 0, List.of());
    }

    /**
     * For a definition that was read from files.
     *
     * @param lines gives the line of a JSON pointer, or 0 where it is unknown
     * @param warnings of its geometry, from reading those files
     */
    public static Site parse(JsonNode definition, ToIntFunction<String> lines, List<String> warnings) {
        Fields site = Fields.root(definition, lines);
        String id = routeId(site);
        String name = site.has("name") ? site.text("name") : id;
        ZoneId zone = zone(site);
        if (!site.has("positive") && (site.has("sections") || site.has("points"))) {
            throw site.error(
                    "positive is missing: write \"positive: down\" if a positive reading is a settlement, or \"positive: up\" if it is a heave");
        }
        int sign = site.has("positive")
                        && site.choice("positive", List.of("down", "up")).equals("up")
                ? -1
                : 1;
        double noise = site.positive("noiseMm", DEFAULT_NOISE_MM);
        double datumNoise =
                site.has("datumNoiseMm") ? site.number("datumNoiseMm", Domain.POSITIVE) : DATUM_SHARE_OF_NOISE * noise;
        double minutes = site.has("surveyMinutes") ? site.number("surveyMinutes", new Domain(0, 10_080)) : 120;
        Fields limitKeys = site.has("limits") ? site.child("limits") : null;
        Limits limits = Limits.NONE.with(limitKeys);
        AlarmSettings alarms = AlarmSettings.read(site);
        ForecastSettings forecasts = ForecastSettings.read(site);
        List<Fields> works = site.list("activities");
        Map<String, Activity> activities = activities(works);
        Ground ground = site.choice("ground", Ground.class, Ground.UNKNOWN);

        SectionParser parser = new SectionParser(zone, sign, noise, ground, limits, activities);
        SchemeParser plan = new SchemeParser(parser, warnings);
        works.forEach(fields -> plan.addDrive(fields, Objects.requireNonNull(activities.get(fields.id("id"))), ground));
        Map<String, Section> sections = new LinkedHashMap<>();
        for (Fields fields : site.list("sections")) {
            Section section = parser.parse(fields, routeId(fields));
            if (sections.put(section.id(), section) != null) {
                throw fields.error("id", "two sections are called " + section.id());
            }
            plan.addWritten(fields, section);
            checkSize(fields, parser);
        }
        for (Section section : plan.form(site)) {
            if (sections.put(section.id(), section) != null) {
                throw site.error(
                        "points",
                        "they need a section called " + section.id() + ", and another has that id; rename it");
            }
        }
        checkSize(site, parser);
        Scheme scheme = plan.scheme(site, parser.points()).withBuildings(site, limitKeys, parser.points());
        FileSettings.read(site);
        site.finish();
        if (sections.isEmpty() && scheme.drives().isEmpty()) {
            throw site.error("sections is missing or empty: a site needs at least one, or a drive with an alignment");
        }
        return new Site(
                id,
                name,
                zone,
                sign,
                noise,
                datumNoise,
                Duration.ofMillis(Math.round(minutes * 60_000)),
                limits,
                alarms,
                activities,
                Collections.unmodifiableMap(sections),
                parser.points(),
                definition,
                revision(definition),
                forecasts,
                scheme);
    }

    private static void checkSize(Fields place, SectionParser parser) {
        if (parser.points().size() > MAX_POINTS) {
            throw place.error("a site has at most " + MAX_POINTS + " points; split it");
        }
    }

    /** Sites and sections are named in message keys and in URLs, where a slash would be ambiguous. */
    private static String routeId(Fields fields) {
        String id = fields.id("id");
        if (id.contains("/") || id.equals(".") || id.equals("..")) {
            throw fields.error(
                    "id", "the id of a site or section is part of a URL, so it cannot hold a slash or be only dots");
        }
        return id;
    }

    private static ZoneId zone(Fields site) {
        String name = site.text("timeZone");
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw site.error("timeZone", "not a known time zone; write one like Asia/Shanghai, UTC or +08:00");
        }
    }

    private static Map<String, Activity> activities(List<Fields> works) {
        Map<String, Activity> activities = new LinkedHashMap<>();
        for (Fields fields : works) {
            String id = fields.id("id");
            Activity.Type type = fields.choice("type", Activity.Type.class);
            boolean drive = type == Activity.Type.DRIVE;
            boolean decreasing = drive
                    && fields.choice("direction", List.of("increasing", "decreasing"))
                            .equals("decreasing");
            String rateKey = drive ? "plannedMPerDay" : "plannedFractionPerDay";
            Double rate = fields.has(rateKey) ? Double.valueOf(fields.number(rateKey, Domain.POSITIVE)) : null;
            if (activities.put(
                            id,
                            new Activity(
                                    id,
                                    type,
                                    decreasing ? -1 : 1,
                                    rate,
                                    drive ? Activity.Rings.read(fields) : null,
                                    drive ? SchemeParser.alignment(fields) : null))
                    != null) {
                throw fields.error("id", "two activities are called " + id);
            }
        }
        return Collections.unmodifiableMap(activities);
    }

    private static String revision(JsonNode definition) {
        try {
            // Read back first, so that 0.30 and 0.3 give the same revision, as they must after a restart.
            byte[] json = Json.bytes(Json.MAPPER.readTree(Json.bytes(definition)));
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(json), 0, 6);
        } catch (NoSuchAlgorithmException | IOException e) {
            throw new IllegalStateException("a site's own JSON could not be digested", e);
        }
    }
}
