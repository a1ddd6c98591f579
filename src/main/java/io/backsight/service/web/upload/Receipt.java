package io.backsight.service.web.upload;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import io.backsight.files.value.Summary;
import io.backsight.model.InvalidInput;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answer to an upload of readings or progress: what was taken, and what was refused.
 *
 * @param repeated rows that only repeat an earlier one
 * @param refusals the first hundred
 * @param notes how it was understood, with the warnings first
 * @param warnings what a person should check
 * @param sample the first that were taken
 * @param doubts the warnings that keep a file from being sent until it is confirmed
 * @param review only where it is asked for
 */
record Receipt(
        boolean preview,
        long taken,
        long readings,
        long progress,
        long missing,
        long repeated,
        long refused,
        List<Summary.RefusedRow> refusals,
        List<String> notes,
        List<String> warnings,
        @Nullable Instant from,
        @Nullable Instant to,
        List<JsonNode> sample,
        List<String> doubts,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable UploadReview review) {

    Receipt warning(String warning) {
        return new Receipt(
                preview,
                taken,
                readings,
                progress,
                missing,
                repeated,
                refused,
                refusals,
                Stream.concat(Stream.of(warning), notes.stream()).toList(),
                Stream.concat(Stream.of(warning), warnings.stream()).toList(),
                from,
                to,
                sample,
                doubts,
                review);
    }

    static Receipt of(
            boolean preview,
            Summary summary,
            List<JsonNode> sample,
            List<String> doubts,
            @Nullable UploadReview review) {
        if (review == null && summary.taken() == 0 && !summary.refusals().isEmpty()) {
            Summary.RefusedRow first = summary.refusals().get(0);
            throw new InvalidInput("nothing could be taken, and " + summary.refused() + " refused; row " + first.row()
                    + ": " + first.reason());
        }
        return new Receipt(
                preview,
                summary.taken(),
                summary.readings(),
                summary.progress(),
                summary.missing(),
                summary.repeated(),
                summary.refused(),
                summary.refusals(),
                Stream.concat(summary.warnings().stream(), summary.notes().stream())
                        .toList(),
                summary.warnings(),
                summary.from(),
                summary.to(),
                sample,
                doubts,
                review);
    }
}
