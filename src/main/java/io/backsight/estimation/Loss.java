package io.backsight.estimation;

/** How much a residual, in deviations, counts against a fit. */
enum Loss {
    SQUARES(Double.POSITIVE_INFINITY),
    /** Squares up to a knee and only a logarithm beyond, so a gross blunder has almost no pull. */
    ROBUST(2.5);

    private final double knee;

    Loss(double knee) {
        this.knee = knee;
    }

    double cost(double z) {
        double size = Math.abs(z);
        return size <= knee ? z * z : knee * knee * (1 + 2 * Math.log(size / knee));
    }

    /** The weight that gives a square the same slope. */
    double weight(double z) {
        return Math.abs(z) <= knee ? 1 : knee * knee / (z * z);
    }
}
