package io.backsight.cli;

/** An expected failure that is not the input's fault, such as a port in use. It prints its message and exits with 1. */
final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Failure(String message) {
        super(message);
    }

    Failure(String message, Throwable cause) {
        super(message, cause);
    }
}
