package io.backsight.scheme.ground;

import java.util.function.IntToDoubleFunction;

/**
 * How far one drive has come.
 *
 * @param metres its station times its direction, so that it grows as the drive goes on; infinite once it is through
 * @param ofFace whether that is the face, or the front of the lost ground, which trails the face by the lag
 * @param ultimate whether it is the moment of a final forecast
 * @param ages gives the days for which a cell's delayed part has been growing
 */
public record Advance(double metres, boolean ofFace, boolean ultimate, IntToDoubleFunction ages) {}
