/** Assesses each building of a reach on the ground that the reach's fit allows. */
@NullMarked
package io.backsight.scheme.building;

import org.jspecify.annotations.NullMarked;
