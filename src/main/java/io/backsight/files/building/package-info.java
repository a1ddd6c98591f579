/** Reads buildings from the files that a GIS exports. */
@NullMarked
package io.backsight.files.building;

import org.jspecify.annotations.NullMarked;
