package dev.fairtick.likelihood.cells;

/** The derivatives of a filter's value with respect to the tilts, hazards and slopes of its {@link Potentials}. */
public final class Sensitivity {
    public final double[] tilt;
    public final double[][] hazard;
    public final double[] slope;

    public Sensitivity(int types, int cells) {
        tilt = new double[cells];
        hazard = new double[types][cells];
        slope = new double[types];
    }
}
