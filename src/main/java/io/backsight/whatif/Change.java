package io.backsight.whatif;

import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;
import java.util.regex.Pattern;

/** A value by its name in the site file, such as {@code volumeLossPct} or {@code tunnel.soilModulusMPa}. */
public record Change(String name, double value) {
    private static final Pattern WITH_UNIT = Pattern.compile("\\s*[-+]?[\\d.]++\\s*+(?![eE][-+\\d])[\\p{L}%°].*");

    /** From {@code NAME=VALUE}. */
    public static Change parse(String text) {
        int equals = text.lastIndexOf('=');
        if (equals < 1) {
            throw new InvalidInput("write a change as NAME=VALUE, such as volumeLossPct=1.5; not " + text);
        }
        String name = text.substring(0, equals).strip();
        return new Change(name, number(name, text.substring(equals + 1)));
    }

    /** By the site file's rules for a number. */
    static double number(String name, String text) {
        if (WITH_UNIT.matcher(text).matches()) {
            throw new InvalidInput(name + ": write the number alone, not \"" + text.strip()
                    + "\". Its unit is the one in its name, and metres for a length");
        }
        return Fields.root(Json.MAPPER.createObjectNode().put(name, text), pointer -> 0)
                .number(name);
    }
}
