package io.backsight.state;

import java.util.HexFormat;

/** Builds store keys. Parts are joined by a control character, which no id may hold. */
public final class Keys {
    private static final char SEPARATOR = '\u001f';
    private static final HexFormat HEX = HexFormat.of();

    private Keys() {}

    /** A key, which is also the start of the range of every key that extends it. */
    public static String of(String... parts) {
        StringBuilder key = new StringBuilder();
        for (String part : parts) {
            key.append(part).append(SEPARATOR);
        }
        return key.toString();
    }

    /** The end of the range of every key that extends {@code prefix}. */
    public static String end(String prefix) {
        return prefix.substring(0, prefix.length() - 1) + (char) (SEPARATOR + 1);
    }

    /** Extends a key with a time, so that keys sort as times do. */
    public static String at(String prefix, long epochMillis) {
        return prefix + HEX.toHexDigits(epochMillis ^ Long.MIN_VALUE);
    }
}
