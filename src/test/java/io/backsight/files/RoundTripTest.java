package io.backsight.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.files.format.Input;
import io.backsight.model.Fields;
import io.backsight.site.Site;
import io.backsight.site.Unit;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Readings written in a random form come back as they were. */
class RoundTripTest {
    private static final List<String> POINTS = List.of("DK1-01", "DK1-02", "DK1-10", "B7");
    private static final ZoneId ZONE = ZoneId.of("Asia/Shanghai");
    private static final Site SITE = SampleFiles.site(
            ZONE.getId(),
            "down",
            POINTS.stream().map(id -> "{id: " + id + "}").toList().toString());
    private static final List<String> TIMES = List.of(
            "yyyy-MM-dd'T'HH:mm:ss",
            "yyyy-MM-dd'T'HH:mmXXX",
            "yyyy/M/d H:mm",
            "d.M.yyyy HH:mm",
            "dd/MM/yyyy HH:mm",
            "M/d/yyyy h:mm a",
            "dd-MMM-yyyy HH:mm",
            "yyyy年M月d日 HH:mm",
            "seconds",
            "milliseconds");

    @Property(tries = 400, seed = "7")
    void comeBackAsTheyWere(@ForAll long seed) {
        Form form = new Form(new Random(seed));
        Input file = form.write();
        SampleFiles.Result result = SampleFiles.read(SITE, file);
        assertThat(result.refusals()).as("%s", form.rows).isEmpty();
        assertThat(result.settlements()).as("%s", form.rows).containsExactlyInAnyOrderElementsOf(form.expected);
        assertThat(result.summary().missing()).isEqualTo(form.missing);
    }

    private static final class Form {
        final Random random;
        final List<String> expected = new ArrayList<>();
        final List<List<Object>> rows = new ArrayList<>();
        final String encoding;
        final boolean chinese;
        final boolean comma;
        final String pattern;
        final Unit unit;
        int missing;

        Form(Random random) {
            this.random = random;
            encoding = pick("UTF-8", "marked", "UTF-16", "UTF-16LE", "GBK", "windows-1252", "xlsx");
            chinese = !encoding.equals("windows-1252") && random.nextBoolean();
            comma = random.nextInt(3) == 0;
            String any = TIMES.get(random.nextInt(TIMES.size()));
            pattern = any.contains("年") && !chinese ? TIMES.get(0) : any;
            unit = pick(Unit.values());
        }

        @SafeVarargs
        private <T> T pick(T... choices) {
            return choices[random.nextInt(choices.length)];
        }

        Input write() {
            // From the 11th to the 14th, so that one date shows the order of day and month.
            List<Instant> times = IntStream.range(0, 4)
                    .mapToObj(day -> LocalDateTime.of(2026, 3, 11 + day, random.nextInt(24), random.nextInt(60))
                            .atZone(ZONE)
                            .toInstant())
                    .toList();
            String point = chinese ? "测点编号" : pick("point", "Point ID", "POINT");
            String time = chinese ? "监测时间" : pick("time", "Date", "TIMESTAMP");
            String total = (chinese ? pick("累计变化量", "累计沉降") : pick("Cumulative", "settlement", "Total movement"))
                    + pick(" (%s)", "[%s]", "/%s").formatted(Fields.word(unit));
            List<Object> header = new ArrayList<>();
            List<List<Object>> body = new ArrayList<>();
            int layout = random.nextInt(3);
            if (layout == 0) {
                header.addAll(List.of(point, time, total, chinese ? "本次变化量(mm)" : "Rate (mm/d)"));
                times.forEach(at ->
                        POINTS.forEach(id -> body.add(new ArrayList<>(List.of(id, time(at), value(id, at), "9")))));
            } else if (layout == 1) {
                header.add(time);
                header.addAll(POINTS);
                times.forEach(at -> body.add(Stream.concat(
                                Stream.of(time(at)), POINTS.stream().map(id -> value(id, at)))
                        .collect(Collectors.toList())));
            } else {
                header.add(point);
                times.forEach(at -> header.add(time(at)));
                POINTS.forEach(id ->
                        body.add(Stream.concat(Stream.of(id), times.stream().map(at -> value(id, at)))
                                .collect(Collectors.toList())));
            }
            Collections.shuffle(body, random);
            body.add(0, header);
            long order = random.nextLong();
            body.forEach(row -> Collections.shuffle(layout == 0 ? row : row.subList(1, row.size()), new Random(order)));
            rows.add(List.of(layout != 0 ? total : chinese ? "地表监测日报表" : "Überwachung, façade"));
            rows.addAll(body);
            rows.add(2 + random.nextInt(body.size()), random.nextBoolean() ? header : List.of());
            rows.add(List.of(chinese ? "注：下沉为正" : "Note: settlement is positive"));
            return encoding.equals("xlsx")
                    ? SampleFiles.workbook(book -> SampleFiles.sheet(book, "Sheet1", rows))
                    : text();
        }

        private Input text() {
            String delimiter = pick(",", ";", "\t");
            String end = pick("\n", "\r\n", "\r");
            String pad = pick("", " ");
            String text = rows.stream()
                    .map(row -> row.stream()
                            .map(String::valueOf)
                            .map(cell -> cell.contains(delimiter) ? "\"" + cell + "\"" : pad + cell + pad)
                            .collect(Collectors.joining(delimiter)))
                    .collect(Collectors.joining(end));
            boolean marked = encoding.equals("marked");
            return Input.of(
                    ((marked ? String.valueOf((char) 0xFEFF) : "") + text)
                            .getBytes(Charset.forName(marked ? "UTF-8" : encoding)),
                    "f");
        }

        private Object time(Instant time) {
            if (encoding.equals("xlsx") && !comma) {
                return LocalDateTime.ofInstant(time, ZONE);
            }
            return switch (pattern) {
                case "seconds" -> String.valueOf(time.getEpochSecond());
                case "milliseconds" -> String.valueOf(time.toEpochMilli());
                default -> DateTimeFormatter.ofPattern(pattern, Locale.US).format(time.atZone(ZONE));
            };
        }

        private Object value(String point, Instant time) {
            if (random.nextInt(8) == 0) {
                missing++;
                return pick("", "/", "-", "NAN", "-7999", "-9999");
            }
            BigDecimal mm = BigDecimal.valueOf(random.nextInt(6000) - 1000, 2);
            expected.add(point + " " + time + " " + Fields.plain(mm.doubleValue()));
            BigDecimal value = mm.movePointLeft(unit == Unit.M ? 3 : unit == Unit.CM ? 1 : 0);
            if (encoding.equals("xlsx") && !comma) {
                return value;
            }
            String text = comma ? value.toPlainString().replace('.', ',') : value.toPlainString();
            return text.replace(
                    "-", encoding.equals("GBK") ? "－" : encoding.equals("windows-1252") ? "–" : pick("-", "−"));
        }
    }
}
