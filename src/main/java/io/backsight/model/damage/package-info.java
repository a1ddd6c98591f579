/** What the ground's movement does to a wall, by the limiting tensile strain method (Mair, Taylor and Burland 1996). */
@NullMarked
package io.backsight.model.damage;

import org.jspecify.annotations.NullMarked;
