package dev.fairtick.model;

import java.io.Serializable;

/** A coefficient of a log-rate: one of the model's parameters, times a sign that expresses a symmetry. */
public record Loading(int parameter, int sign) implements Serializable {
    /** The coefficient's value under these parameters. */
    public double of(double[] parameters) {
        return sign * parameters[parameter];
    }

    /** Adds a derivative with respect to this coefficient to a gradient with respect to the parameters. */
    public void addTo(double[] gradient, double derivative) {
        gradient[parameter] += sign * derivative;
    }
}
