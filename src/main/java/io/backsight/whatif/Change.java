package io.backsight.whatif;

import io.backsight.message.Json;
import io.backsight.model.Fields;
import io.backsight.model.InvalidInput;

/** A value by its name in the site file, such as {@code volumeLossPct} or {@code tunnel.soilModulusMPa}. */
public record Change(String name, double value) {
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
        return Fields.root(Json.MAPPER.createObjectNode().put(name, text), pointer -> 0)
                .number(name);
    }
}
