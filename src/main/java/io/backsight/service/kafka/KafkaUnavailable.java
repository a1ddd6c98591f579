package io.backsight.service.kafka;

import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Kafka cannot be used. The message says why, holds no secret, and is fit to show to an operator. */
public final class KafkaUnavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public KafkaUnavailable(String message) {
        super(message);
    }

    /** Ends the message with that of the innermost cause, where Kafka's clients put the reason. */
    public KafkaUnavailable(String message, Throwable cause) {
        super(message + ": " + reason(cause));
    }

    private static String reason(Throwable fault) {
        Throwable cause = fault.getCause();
        if (cause != null) {
            return reason(cause);
        }
        String name = fault.getClass().getSimpleName();
        String message = Objects.requireNonNullElse(fault.getMessage(), name);
        return fault instanceof NoSuchFileException
                ? "there is no file " + message
                : message.lines().findFirst().orElse(name);
    }
}
