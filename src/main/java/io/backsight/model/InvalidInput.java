package io.backsight.model;

/** Input that cannot be used. The message names the cause and the place, and is fit to show to whoever sent it. */
public class InvalidInput extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InvalidInput(String message) {
        super(message);
    }
}
