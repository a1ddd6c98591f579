package io.backsight.estimation;

/** How far an interval reaches on each side, as a multiple of what the curvature at the optimum gives. */
public record Reach(double below, double above) {
    public static final Reach QUADRATIC = new Reach(1, 1);
}
