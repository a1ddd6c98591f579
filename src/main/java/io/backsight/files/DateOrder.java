package io.backsight.files;

/** The order of the numbers in a date such as 04/03/2026. */
enum DateOrder {
    DMY,
    MDY,
    YMD
}
