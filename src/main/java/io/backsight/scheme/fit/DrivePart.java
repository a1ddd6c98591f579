package io.backsight.scheme.fit;

import io.backsight.scheme.ground.Portion;
import io.backsight.site.Scheme;
import java.util.Set;

/**
 * A part of a fitted drive under other values.
 *
 * @param as the same drive as a changed site file has it; an object of its own for each part
 * @param changed the parameters, by name, that take that file's values in place of the fitted ones
 */
public record DrivePart(Scheme.Drive of, Scheme.Drive as, Set<String> changed, Portion portion) {}
