/** Troughs above a new bore, and how movement grows with the works. */
@NullMarked
package io.backsight.ground;

import org.jspecify.annotations.NullMarked;
