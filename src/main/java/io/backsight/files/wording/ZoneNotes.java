package io.backsight.files.wording;

import static io.backsight.files.wording.Term.*;
import static io.backsight.files.wording.Term.CIRCUMSTANCE;
import static io.backsight.files.wording.Term.DATE;
import static io.backsight.files.wording.Term.FINDING;
import static io.backsight.files.wording.Term.INSTALLED;
import static io.backsight.files.wording.Term.ISSUED;
import static io.backsight.files.wording.Term.LIMIT;
import static io.backsight.files.wording.Term.MEANS;
import static io.backsight.files.wording.Term.NEGATION;
import static io.backsight.files.wording.Term.PLACE;
import static io.backsight.files.wording.Term.POINT;
import static io.backsight.files.wording.Term.RATE;
import static io.backsight.files.wording.Term.READING;
import static io.backsight.files.wording.Term.REMARK;
import static io.backsight.files.wording.Term.REPORT;
import static io.backsight.files.wording.Term.SETTLEMENT;
import static io.backsight.files.wording.Term.SITE;
import static io.backsight.files.wording.Term.SURVEY;
import static io.backsight.files.wording.Term.THIS;
import static io.backsight.files.wording.Term.TIME;
import static io.backsight.files.wording.Term.UNKNOWN;
import static io.backsight.files.wording.Term.VALID;
import static io.backsight.files.wording.Term.VERTICAL;
import static io.backsight.files.wording.Term.ZONE;

import io.backsight.files.value.Times;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the zone of a table's times in a text such as "All times are UTC" or "时间为北京时间". */
public final class ZoneNotes {
    private static final Pattern UTC_OFFSET =
            Pattern.compile("(?<![a-z])(?:utc|gmt)(?: ?[-+] ?\\d[\\d:.]*)?(?![a-z])|(?<![\\w+])[-+]\\d\\d:\\d\\d\\b");
    private static final Pattern UNIVERSAL = Pattern.compile(
            "\\b(?:zulu|(?:coordinated )?universal(?: time)?|greenwich mean|(?<=\\()greenwich(?=\\)))\\b|\\(z\\)|\\bu\\.t\\.c\\b|(?<=times )z\\b|协调世界时|世界(?:协调|标准)?时间?|格林[尼威]治(?:标准)?(?:时间)?|零时区");
    private static final Pattern CHINA = Pattern.compile("\\b(?:beijing|china(?: standard)?) time\\b|北京时间?|中国标准时间|东八区");
    private static final Pattern LOCAL = Pattern.compile("\\b(?:local|site time)\\b|[当本]地");
    private static final Pattern REGION = Pattern.compile(
            "\\b(?:africa|america|asia|atlantic|australia|europe|pacific)/(?:(?:hong|new|los|sao|kuala|ho chi) )?[a-z_/]+");
    private static final Pattern ABBREVIATION =
            Pattern.compile("\\b(?:[bcempjkih]s|[cemp]d|[ce]es?|sg|hk|a[ecw][sd]|nz[sd])t\\b|\\b(?:mes?z|ut)\\b");

    private static final Pattern HOURS = Pattern.compile("\\d ?h\\b|(?<![a-z])(?:hrs?|hours?)\\b|小时");

    /** A clock is out by an amount, which "out of hours" and "a 24 hour contact" do not give. */
    private static final Pattern SOME_HOURS = Pattern.compile(
            "(?:\\d(?<!24)|\\b(?:an|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve))[ -]?(?:h|hrs?|hours?)\\b"
                    + "|[\\d一两二三四五六七八九十个](?<!24) ?小时");

    /** All that a note on the zone may say beside the zone's name. */
    private static final Term[] OF_A_ZONE = {
        TIME,
        DATE,
        ZONE,
        READING,
        SURVEY,
        REPORT,
        REMARK,
        MEANS,
        ISSUED,
        INSTALLED,
        CIRCUMSTANCE,
        POINT,
        SITE,
        VALID,
        THIS
    };

    /** The zones by their cities, for "Hong Kong time". */
    private static final Map<String, String> CITIES = ZoneId.getAvailableZoneIds().stream()
            .filter(id -> id.matches("(Asia|Europe|Australia|America)/\\w+")
                    && !id.matches(".*/(North|South|West|ACT|Center)"))
            .collect(Collectors.toMap(
                    id -> id.substring(id.indexOf('/') + 1).replace('_', ' ').toLowerCase(Locale.ROOT),
                    id -> id,
                    (one, other) -> one,
                    TreeMap::new));

    private static final Pattern CITY =
            Pattern.compile("\\b(?=[a-z -]{3,20} time)(" + String.join("|", CITIES.keySet()) + ") time\\b");

    private ZoneNotes() {}

    /** What a clause says of the clock must be a zone's name and no more. {@code site} is what "local time" means. */
    static List<Statement<ZoneId>> in(Clause clause, ZoneId site, String source) {
        List<Statement<ZoneId>> said = named(clause.text(), site, source);
        Wording words = clause.words();
        Wording rest = Wording.of(without(clause.text()).replaceAll("\\b24.?h\\w*|hh:mm(:ss)?|24 ?小时制", " "));
        boolean shifted = SOME_HOURS.matcher(clause.text()).find() && rest.has(UNKNOWN) && !Subject.moves(words);
        boolean ofClock = (!clause.aside() || clause.text().matches(".*(clock|times|时钟).*"))
                && !words.has(FINDING, LIMIT, RATE, SETTLEMENT)
                && (shifted
                        || (words.has(TIME)
                                && !clause.text().contains("@")
                                && rest.has(UNKNOWN, NEGATION, PLACE, VERTICAL)));
        boolean understood = said.isEmpty()
                ? !words.has(ZONE) && !ofClock
                : rest.only(OF_A_ZONE)
                        && !rest.has(PLACE)
                        && !HOURS.matcher(clause.text()).find();
        return understood ? said : List.of(new Statement<>(null, source));
    }

    /** The zones that a folded text names. */
    static List<Statement<ZoneId>> named(String text, ZoneId site, String source) {
        List<@Nullable ZoneId> zones = new ArrayList<>();
        String plain = CHINA.matcher(UNIVERSAL.matcher(text.replace('_', ' ')).replaceAll(" utc "))
                .replaceAll(" utc+8 ");
        UTC_OFFSET
                .matcher(plain)
                .results()
                .forEach(found -> zones.add(Times.offset(found.group().replace(" ", ""))));
        boolean offsetGiven = zones.stream().anyMatch(zone -> !ZoneOffset.UTC.equals(zone));
        REGION.matcher(text).results().forEach(found -> zones.add(region(found.group())));
        CITY.matcher(plain).results().forEach(found -> zones.add(ZoneId.of(CITIES.get(found.group(1)))));
        if (!offsetGiven && Wording.of(plain).has(TIME, ZONE, DATE)) {
            ABBREVIATION
                    .matcher(plain)
                    .results()
                    .forEach(found -> zones.add(isNameOf(site, found.group()) ? site : null));
            LOCAL.matcher(plain).results().forEach(found -> zones.add(site));
        }
        return zones.stream().map(zone -> new Statement<>(zone, source)).toList();
    }

    /** A text without its zone, so that the rest can be understood. */
    static String without(String text) {
        String rest = text;
        for (Pattern name : List.of(REGION, UTC_OFFSET, UNIVERSAL, ABBREVIATION)) {
            rest = name.matcher(rest).replaceAll(" ");
        }
        rest = CITY.matcher(CHINA.matcher(rest).replaceAll(" time ")).replaceAll(" time ");
        return rest.replaceAll("[当本]地", "");
    }

    private static @Nullable ZoneId region(String name) {
        return ZoneId.getAvailableZoneIds().stream()
                .filter(name.replace(' ', '_')::equalsIgnoreCase)
                .findFirst()
                .map(ZoneId::of)
                .orElse(null);
    }

    /** CST is three zones, so an abbreviation is understood only as the site's own. */
    private static boolean isNameOf(ZoneId zone, String abbreviation) {
        return Stream.of(false, true)
                .map(summer -> TimeZone.getTimeZone(zone).getDisplayName(summer, TimeZone.SHORT, Locale.US))
                .anyMatch(abbreviation::equalsIgnoreCase);
    }
}
