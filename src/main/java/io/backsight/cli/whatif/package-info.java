/** How {@code predict} prints and draws a forecast under changed values. */
@NullMarked
package io.backsight.cli.whatif;

import org.jspecify.annotations.NullMarked;
