/** Loads, foundations and beams of an existing tunnel. */
@NullMarked
package io.backsight.tunnel;

import org.jspecify.annotations.NullMarked;
