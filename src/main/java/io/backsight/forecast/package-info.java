/** A section's back-analysis and what follows from it: shapes, horizons, lessons for the sections ahead, and the score. */
@NullMarked
package io.backsight.forecast;

import org.jspecify.annotations.NullMarked;
