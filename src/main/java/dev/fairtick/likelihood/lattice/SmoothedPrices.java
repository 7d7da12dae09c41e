package dev.fairtick.likelihood.lattice;

import dev.fairtick.likelihood.PricePoint;
import dev.fairtick.likelihood.cells.Cells;
import dev.fairtick.model.Tape;
import java.util.ArrayList;
import java.util.List;

/** The law of the efficient price at each node of a mesh, given the whole tape. */
final class SmoothedPrices {
    private final Cells cells;
    private final Tape tape;
    private final double[] means;
    private final double[] variances;

    SmoothedPrices(Cells cells, Tape tape) {
        this.cells = cells;
        this.tape = tape;
        means = new double[cells.size()];
        variances = new double[cells.size()];
    }

    void record(int node, LatticeDensity law, double spacing) {
        double centre = law.meanPoint();
        means[node] = (law.first + centre) * spacing;
        variances[node] = law.varianceAbout(centre) * spacing * spacing;
    }

    /** The law at the instants of these points, which are observed and in order, by interpolation between nodes. */
    List<PricePoint> at(List<PricePoint> instants) {
        List<PricePoint> points = new ArrayList<>();
        int spell = 0;
        int node = 0;
        int last = cells.lastOfSpell(0);
        for (PricePoint instant : instants) {
            while (spell + 1 < tape.spells().size()
                    && instant.time() >= tape.spells().get(spell).end()) {
                spell++;
                node = last + 1;
                last = cells.lastOfSpell(node);
            }
            while (node < last && cells.node(node + 1) <= instant.time()) {
                node++;
            }
            int next = Math.min(node + 1, last);
            double share = next == node
                    ? 0
                    : Math.max(0, instant.time() - cells.node(node)) / (cells.node(next) - cells.node(node));
            double mean = means[node] + share * (means[next] - means[node]);
            double variance = variances[node] + share * (variances[next] - variances[node]);
            points.add(new PricePoint(
                    instant.time(), instant.reference(), tape.openingPrice(spell) + 0.5 + mean, Math.sqrt(variance)));
        }
        return points;
    }
}
