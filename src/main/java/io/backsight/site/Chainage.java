package io.backsight.site;

import io.backsight.model.Fields;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Distance along a line, as metres or as engineers write it: DK15+620 is 15,620 m. */
public final class Chainage {
    private static final Pattern STATION =
            Pattern.compile("[左右]?线?[A-Za-z]{0,8}\\.? ?(\\d{1,5}) ?\\+ ?(\\d{3}(?:\\.\\d+)?)");
    private static final Pattern METRES = Pattern.compile("(?i:(?:ch|chainage)\\.? ?)?(-?\\d{1,9}(?:\\.\\d+)?)");

    private Chainage() {}

    public static OptionalDouble parse(String text) {
        Matcher station = STATION.matcher(text.strip());
        if (station.matches()) {
            return OptionalDouble.of(
                    1000 * Double.parseDouble(station.group(1)) + Double.parseDouble(station.group(2)));
        }
        Matcher metres = METRES.matcher(text.strip());
        return metres.matches() ? OptionalDouble.of(Double.parseDouble(metres.group(1))) : OptionalDouble.empty();
    }

    static @Nullable Double read(Fields owner) {
        return owner.has("chainage") ? Double.valueOf(read(owner, "chainage")) : null;
    }

    static double read(Fields owner, String key) {
        return owner.raw(key).isNumber()
                ? owner.number(key)
                : parse(owner.text(key))
                        .orElseThrow(() ->
                                owner.error(key, "expected metres, such as 15620, or a station, such as DK15+620"));
    }
}
