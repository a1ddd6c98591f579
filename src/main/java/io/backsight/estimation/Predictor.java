package io.backsight.estimation;

/** The model f of a fit: it predicts each observation from the parameters. */
public interface Predictor {
    /**
     * Works out each observation, and its derivatives.
     *
     * @param values one for each parameter, fixed ones included
     * @param predicted to fill, by observation
     * @param derivatives to fill, by coordinate and then observation: the derivative by that parameter's value
     */
    void predict(double[] values, double[] predicted, double[][] derivatives);
}
