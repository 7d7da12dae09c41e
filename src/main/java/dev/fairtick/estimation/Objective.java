package dev.fairtick.estimation;

/** A function to maximise over unconstrained coordinates. */
@FunctionalInterface
interface Objective {
    Point evaluate(double[] at);

    /** The objective at one place. The gradient means nothing unless the value is finite. */
    final class Point {
        final double[] at;
        final double value;
        final double[] gradient;

        Point(double[] at, double value, double[] gradient) {
            this.at = at;
            this.value = value;
            this.gradient = gradient;
        }

        boolean isFinite() {
            return Double.isFinite(value);
        }
    }
}
