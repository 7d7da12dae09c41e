package dev.fairtick.likelihood.cells;

/** A small change of {@link Potentials}: an amount to add to each tilt, and a factor for each hazard. */
public final class Nudge {
    public final double[] tilt;
    public final double[][] hazardFactor;

    public Nudge(int types, int cells) {
        tilt = new double[cells];
        hazardFactor = new double[types][cells];
    }

    void addTo(double[] tilts) {
        for (int cell = 0; cell < tilts.length; cell++) {
            tilts[cell] += tilt[cell];
        }
    }

    /** Scales the hazards, or the derivatives with respect to the scaled ones. */
    void scale(double[][] byType) {
        for (int k = 0; k < byType.length; k++) {
            for (int cell = 0; cell < tilt.length; cell++) {
                byType[k][cell] *= hazardFactor[k][cell];
            }
        }
    }
}
