package io.backsight.files.wording;

import static io.backsight.files.wording.Term.*;
import static io.backsight.files.wording.Term.CHAINAGE;
import static io.backsight.files.wording.Term.COMPASS;
import static io.backsight.files.wording.Term.CUMULATIVE;
import static io.backsight.files.wording.Term.CURRENT;
import static io.backsight.files.wording.Term.DATE;
import static io.backsight.files.wording.Term.ELEVATION;
import static io.backsight.files.wording.Term.FILLER;
import static io.backsight.files.wording.Term.ID;
import static io.backsight.files.wording.Term.MOVEMENT;
import static io.backsight.files.wording.Term.PERIODIC;
import static io.backsight.files.wording.Term.PLACE;
import static io.backsight.files.wording.Term.POINT;
import static io.backsight.files.wording.Term.READING;
import static io.backsight.files.wording.Term.REMARK;
import static io.backsight.files.wording.Term.REPORT;
import static io.backsight.files.wording.Term.SECTION;
import static io.backsight.files.wording.Term.SETTLEMENT;
import static io.backsight.files.wording.Term.SIGNATURE;
import static io.backsight.files.wording.Term.SITE;
import static io.backsight.files.wording.Term.SURVEY;
import static io.backsight.files.wording.Term.THIS;
import static io.backsight.files.wording.Term.TIME;
import static io.backsight.files.wording.Term.TOTAL;
import static io.backsight.files.wording.Term.UNKNOWN;
import static io.backsight.files.wording.Term.VERTICAL;

import io.backsight.files.value.Text;
import io.backsight.files.value.Times;
import io.backsight.files.value.Units;
import io.backsight.files.wording.Caption.Claim;
import io.backsight.files.wording.Caption.Dated;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Finds the dates in a title or a note. One is the survey's only if each word beside it allows that. */
final class DateNotes {
    private static final Term[] OF_A_SURVEY = {
        SURVEY,
        REPORT,
        READING,
        DATE,
        TIME,
        THIS,
        CURRENT,
        PERIODIC,
        SETTLEMENT,
        VERTICAL,
        MOVEMENT,
        ELEVATION,
        CUMULATIVE,
        TOTAL,
        POINT,
        SECTION,
        ID,
        COMPASS,
        REMARK,
        SITE,
        CHAINAGE
    };

    private static final Pattern CHINESE_MONTH = Pattern.compile("(?:\\d{4} ?年 ?)?\\d{1,2} ?月份?(?: ?\\d{1,2} ?[日号])?");
    private static final String MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
    private static final String DAY = "\\d\\d?(?:st|nd|rd|th|日)?";
    private static final String DATE_WITHIN = "@|(?:mon|tues|wednes|thurs|fri|satur|sun)day|" + DAY + " ?" + MONTH + "|"
            + MONTH + " ?" + DAY + "|\\d\\d?/\\d\\d?|\\d\\d?日|(?:week|day|第) ?\\d+[期次周]?";
    private static final Pattern SPAN = Pattern.compile("(?<![a-z\\d.:+-])(?:" + DATE_WITHIN + "|" + DAY
            + ") ?(?:to|until|through|and|[-~至到]) ?(?:" + DATE_WITHIN + ")");

    private DateNotes() {}

    /** Folded, with @ for each date. */
    static String masked(String line) {
        String text = Text.fold(line);
        for (Map.Entry<String, String> date : Times.within(text)) {
            text = text.replace(date.getValue(), " @ ");
        }
        // What is left of "8:00-10:00" is no zone.
        return CHINESE_MONTH
                .matcher(text.replaceAll("@ +-\\d\\d?:\\d\\d", "@ "))
                .replaceAll("@")
                .replaceAll(" *@ *", " @ ");
    }

    /** Whether it runs from one day to another, as "6 to 13 March" and 3月6日至13日 do. */
    static boolean spans(String line) {
        return SPAN.matcher(masked(line)).find();
    }

    static List<Dated> in(String line, String source, UnaryOperator<Wording> naming) {
        List<Dated> dates = new ArrayList<>();
        String text = Text.fold(line);
        List<Map.Entry<String, String>> found = Times.within(text);
        String label = "";
        for (Map.Entry<String, String> date : found) {
            // The end of a span has the label of its start, so neither outranks the other.
            label = date.getKey().matches("[^:]{0,7}") && !date.equals(found.get(0))
                    ? label
                    : date.getKey()
                            .replaceFirst("(?s).*(?:[,;。]| {2,}| - | (?=\\p{IsHan}{2,8}:))(?=.*\\p{L})", "")
                            .trim();
            String after = text.substring(
                            text.indexOf(date.getValue()) + date.getValue().length())
                    .replaceFirst("(?s)[,;。].*", "");
            boolean labelled = label.matches("(?s).*(:|\\bon|于|日期|时间|dated?)");
            // The weather may follow a date, set off by a space.
            after = found.size() > 1 || after.contains(":") ? "" : after.replaceFirst(" \\p{IsHan}.*", "");
            Wording words =
                    naming.apply(Wording.of((label + " " + after).replaceAll("\\((" + Units.WORDS + ")\\)", " ")));
            // "Studs in road" and 工程日期 date a thing, where "Riverside" only names the job.
            boolean ofThing = !words.has(SURVEY, REPORT, READING, SETTLEMENT, ELEVATION, MOVEMENT, THIS)
                    && ((labelled && words.has(PLACE))
                            || words.has(POINT)
                            || words.all(FILLER).stream().anyMatch(word -> word.matches("[a-z]{4,}|. .")));
            Claim claim = !words.only(OF_A_SURVEY) || ofThing
                    ? Claim.UNKNOWN
                    : labelled && words.has(REPORT)
                            ? Claim.REPORT
                            : labelled && words.has(SURVEY, READING, THIS) ? Claim.SURVEY : Claim.PLAIN;
            // "Surveyed by J. Smith on 13 March"
            boolean signed = words.has(SIGNATURE) && words.has(SURVEY) && words.only(SIGNATURE, SURVEY, UNKNOWN, DATE);
            if (signed || !Heading.otherOccasion(words)) {
                dates.add(new Dated(date.getValue(), signed ? Claim.PLAIN : claim, source));
            }
        }
        return dates;
    }
}
