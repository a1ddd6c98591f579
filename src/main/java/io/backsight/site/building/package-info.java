/** The buildings of a scheme, as the site file gives them. */
@NullMarked
package io.backsight.site.building;

import org.jspecify.annotations.NullMarked;
