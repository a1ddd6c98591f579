/** Parameters, priors, least squares and intervals. Knows no geotechnics. */
@NullMarked
package io.backsight.estimation;

import org.jspecify.annotations.NullMarked;
