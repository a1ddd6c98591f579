/** The commands. */
@NullMarked
package io.backsight.cli;

import org.jspecify.annotations.NullMarked;
