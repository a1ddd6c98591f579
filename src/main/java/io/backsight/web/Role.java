package io.backsight.web;

import java.util.Locale;

/** What a caller may do. An operator may do everything. */
enum Role {
    VIEWER,
    SENDER,
    OPERATOR;

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
