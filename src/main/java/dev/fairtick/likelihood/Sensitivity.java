package dev.fairtick.likelihood;

/** The derivatives of a filter's value with respect to the tilts, hazards and slopes of its {@link Potentials}. */
final class Sensitivity {
    final double[] tilt;
    final double[][] hazard;
    final double[] slope;

    Sensitivity(int types, int cells) {
        tilt = new double[cells];
        hazard = new double[types][cells];
        slope = new double[types];
    }
}
