package io.backsight.message;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * A record that could not be used, kept whole so that it can be mended and sent again.
 *
 * @param asOf when it was rejected
 * @param code the kind of fault, from a small fixed set, such as {@code broken-json} or {@code absurd-value}
 * @param original the record's bytes as text, with any that are not UTF-8 replaced
 * @param originalBase64 the exact bytes
 */
public record Rejected(
        @Nullable String site,
        @Nullable String section,
        Instant asOf,
        String code,
        String reason,
        Origin origin,
        String original,
        String originalBase64)
        implements Message {

    public static Rejected of(
            @Nullable String site, Instant now, String code, String reason, Origin origin, byte[] bytes) {
        return new Rejected(
                site,
                null,
                now,
                code,
                reason,
                origin,
                new String(bytes, StandardCharsets.UTF_8),
                Base64.getEncoder().encodeToString(bytes));
    }

    /**
     * Where a record came from.
     *
     * @param source a topic or a file
     * @param offset the offset in the partition, or the row in the file
     * @param index the place in an array of readings, from 0
     */
    public record Origin(
            String source,
            @Nullable Integer partition,
            @Nullable Long offset,
            @Nullable Integer index) {}
}
