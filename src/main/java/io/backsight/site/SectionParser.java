package io.backsight.site;

import io.backsight.estimation.Domain;
import io.backsight.ground.Troughs;
import io.backsight.model.Fields;
import io.backsight.model.Probe;
import io.backsight.model.SectionModel;
import io.backsight.model.time.Ground;
import io.backsight.model.time.Growth;
import io.backsight.tunnel.ExistingTunnels;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads the sections of one site file, with what they inherit from it. */
final class SectionParser {
    private static final int MAX_SOURCES = 12; // Chosen, with the next, to bound the cost of one fit.
    private static final int MAX_POINTS = 1000;

    private final ZoneId zone;
    private final int sign;
    private final double noiseMm;
    private final Ground siteGround;
    private final Limits siteLimits;
    private final Map<String, Activity> activities;
    private final Map<String, Point> points = new LinkedHashMap<>();

    SectionParser(
            ZoneId zone, int sign, double noiseMm, Ground ground, Limits limits, Map<String, Activity> activities) {
        this.zone = zone;
        this.sign = sign;
        this.noiseMm = noiseMm;
        this.siteGround = ground;
        this.siteLimits = limits;
        this.activities = activities;
    }

    /** The points of every section read so far. */
    Map<String, Point> points() {
        return Collections.unmodifiableMap(points);
    }

    Section parse(Fields section, String id) {
        Double chainage = Chainage.read(section);
        Ground ground = section.choice("ground", Ground.class, siteGround);
        Limits limits = siteLimits.overriddenBy(section);
        Instant baselineTime = baselineTime(section, null);
        List<Fields> sourceFields = section.list("sources");
        List<Fields> pointFields = section.list("points");
        if (sourceFields.size() > MAX_SOURCES || pointFields.size() > MAX_POINTS) {
            throw section.error(
                    "a section has at most " + MAX_SOURCES + " sources and " + MAX_POINTS + " points; split it");
        }
        SectionModel model = model(section, sourceFields);
        List<Source> sources = new ArrayList<>();
        for (int s = 0; model != null && s < sourceFields.size(); s++) {
            sources.add(source(sourceFields.get(s), model.causes().get(s), chainage, ground, !model.existingTunnel()));
        }
        List<Point> own = new ArrayList<>();
        for (Fields fields : pointFields) {
            Probe probe = probe(fields, sources);
            String refusal = model == null ? null : model.refusal(probe);
            if (refusal != null) {
                throw fields.error(refusal);
            }
            own.add(point(fields, id, probe, fields.has("offset"), limits, baselineTime));
        }
        return new Section(id, chainage, List.copyOf(sources), model, List.copyOf(own), limits);
    }

    private static @Nullable SectionModel model(Fields section, List<Fields> sources) {
        boolean alongTunnel = section.has("tunnel");
        if (sources.isEmpty()) {
            if (alongTunnel) {
                throw section.error(
                        "tunnel",
                        "nothing acts on this tunnel: add a source, or leave tunnel out for trends and alarms only");
            }
            return null;
        }
        Set<String> names = new TreeSet<>(Troughs.models());
        names.addAll(ExistingTunnels.models());
        Set<String> ids = new HashSet<>();
        for (Fields source : sources) {
            if (!ids.add(source.id("id"))) {
                throw source.error("id", "two sources of this section are called " + source.id("id"));
            }
            String name = source.choice("model", names);
            if (alongTunnel != ExistingTunnels.models().contains(name)) {
                throw source.error(
                        "model",
                        alongTunnel
                                ? name
                                        + " is a trough in open ground, and cannot act on an existing tunnel; use under-crossing or oblique-crossing"
                                : name + " acts on an existing tunnel, so its section needs a tunnel key");
            }
        }
        return alongTunnel ? ExistingTunnels.read(section.child("tunnel"), sources) : Troughs.read(sources);
    }

    private Source source(
            Fields source, SectionModel.Cause cause, @Nullable Double sectionChainage, Ground ground, boolean trough) {
        String id = source.id("id");
        String model = source.text("model").toLowerCase(Locale.ROOT);
        Double own = Chainage.read(source);
        Double chainage = own == null ? sectionChainage : own;
        Activity activity = null;
        if (source.has("activity")) {
            activity = activities.get(source.id("activity"));
            if (activity == null) {
                throw source.error(
                        "activity",
                        "no activity is called " + source.id("activity") + "; the site has " + activities.keySet());
            }
            if (cause.drive() != (activity.type() == Activity.Type.DRIVE)) {
                throw source.error(
                        "activity",
                        model + " follows a " + (cause.drive() ? "drive" : "load") + ", and " + activity.id()
                                + " is not one");
            }
            if (cause.drive() && chainage == null) {
                throw source.error("activity", "to follow a drive, the section or this source needs a chainage");
            }
        }
        return new Source(
                id, model, activity, chainage == null ? 0 : chainage, Growth.read(source, id, cause, ground, trough));
    }

    Limits siteLimits() {
        return siteLimits;
    }

    /** Reads a point that is given by coordinates, and has been placed at an offset in a formed section. */
    Point placed(Fields point, String section, double offset) {
        Probe.Kind kind = point.choice("kind", Probe.Kind.class, Probe.Kind.SETTLEMENT);
        if (kind == Probe.Kind.CONVERGENCE) {
            throw point.error("kind", "a convergence gauge is in a lining, so it needs a section written for it");
        }
        return point(point, section, new Probe(kind, offset, depth(point, kind), 0, null), true, siteLimits, null);
    }

    private Point point(
            Fields fields,
            String section,
            Probe probe,
            boolean offsetKnown,
            Limits limits,
            @Nullable Instant baselineTime) {
        Point point = new Point(
                fields.id("id"),
                section,
                probe,
                offsetKnown,
                fields.choice("unit", Unit.class, Unit.MM),
                fields.has("baseline") ? Double.valueOf(fields.number("baseline")) : null,
                baselineTime(fields, baselineTime),
                probe.kind().vertical() ? sign(fields) : 1,
                fields.positive("noiseMm", noiseMm),
                limits.forPoint(fields, probe.kind()));
        Point other = points.put(point.id(), point);
        if (other != null) {
            throw fields.error("id", "point " + point.id() + " is already in section " + other.section());
        }
        return point;
    }

    /** A levelled elevation rises with heave, whatever the site's other instruments do. */
    private int sign(Fields point) {
        if (!point.has("positive")) {
            return sign;
        }
        return point.choice("positive", List.of("down", "up")).equals("down") ? 1 : -1;
    }

    private static Probe probe(Fields point, List<Source> sources) {
        Probe.Kind kind = point.choice("kind", Probe.Kind.class, Probe.Kind.SETTLEMENT);
        if (kind == Probe.Kind.CONVERGENCE) {
            List<String> ids = sources.stream().map(Source::id).toList();
            String bore = point.has("source") || ids.size() > 1
                    ? point.id("source")
                    : ids.stream().findFirst().orElse(null);
            if (bore != null && !ids.contains(bore)) {
                throw point.error("source", "no source is called " + bore + "; the section has " + ids);
            }
            return new Probe(kind, point.number("offset", 0), 0, point.number("angleDeg"), bore);
        }
        double offset = sources.isEmpty() ? point.number("offset", 0) : point.number("offset");
        return new Probe(kind, offset, depth(point, kind), 0, null);
    }

    private static double depth(Fields point, Probe.Kind kind) {
        return kind == Probe.Kind.SUBSURFACE || (kind != Probe.Kind.SETTLEMENT && point.has("depth"))
                ? point.number("depth", Domain.POSITIVE)
                : 0;
    }

    private @Nullable Instant baselineTime(Fields owner, @Nullable Instant inherited) {
        if (!owner.has("baselineTime")) {
            return inherited;
        }
        String text = owner.text("baselineTime").replace(' ', 'T');
        try {
            var time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    text.contains("T") ? text : text + "T00:00", OffsetDateTime::from, LocalDateTime::from);
            return time instanceof LocalDateTime local ? local.atZone(zone).toInstant() : Instant.from(time);
        } catch (DateTimeParseException e) {
            throw owner.error("baselineTime", "expected a time such as 2026-03-01T08:00");
        }
    }
}
