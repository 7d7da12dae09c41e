package dev.fairtick.likelihood.lattice;

import dev.fairtick.likelihood.cells.Cells;
import dev.fairtick.likelihood.kernel.Kernel;
import java.util.BitSet;

/**
 * The lattice points of a mesh that a pass can keep to, because an earlier pass has seen where the efficient price
 * went.
 *
 * <p>A filter that does not know the future must keep far tails and take wide steps, in case a burst of events comes.
 * One that does know needs a third of the points, and wide steps only at the bursts.
 */
final class Tube {
    /** How many standard deviations the price may stray between two nodes of the earlier pass. */
    private static final double STRAY = 4.5;

    /**
     * The share by which a range is widened. Walls thin the law near them, so without it tubes would keep shrinking.
     */
    private static final double SLACK = 0.05;

    /** A step is steep if the price moved by more than this many of its standard deviations. */
    private static final double STEEP = 2;

    /** For each node, its first point and how many it has. */
    final long[] first;

    final int[] count;

    /** The nodes whose step needs the full stencil. */
    final BitSet steep = new BitSet();

    private final Extents seen;

    /** Lays what was seen on one mesh over another, or over the same one. Both must be of one tape. */
    Tube(Extents seen, Mesh mesh) {
        this.seen = seen;
        first = new long[mesh.steps.length];
        count = new int[mesh.steps.length];
        Cells old = seen.mesh.cells;
        int opening = 0;
        int before = 0;
        int last = -1;
        for (int node = 0; node < first.length; node++) {
            if (mesh.steps[node] == 0) {
                opening = last + 1;
                before = opening;
                last = old.lastOfSpell(opening);
                continue;
            }
            double time = mesh.cells.node(node);
            int earliest = before;
            while (before < last && old.node(before + 1) <= time) {
                before++;
            }
            int after = Math.min(before + 1, last);
            // An event lies within half a grid step of its node on either mesh, so a jump may have moved that far.
            double shift = 0.5 * (mesh.unit + seen.mesh.unit);
            int from = before > opening && time - old.node(before) < shift ? before - 1 : before;
            int to = after < last && old.node(after) - time < shift ? after + 1 : after;
            place(mesh, node, from, to, bridge(old.node(before), time, old.node(after)));
            steep.set(node, isSteep(mesh, node, Math.min(from, earliest), to));
        }
    }

    /** The variance of a unit Brownian motion at a time between two at which it is known. */
    private static double bridge(double start, double time, double end) {
        return time >= end ? time - end : (time - start) * (end - time) / (end - start);
    }

    private void place(Mesh mesh, int node, int from, int to, double bridge) {
        double strayed = STRAY * STRAY * bridge * mesh.spacing * mesh.spacing / mesh.unit;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int n = from; n <= to; n++) {
            double half = (1 + SLACK) * Math.sqrt(seen.halfWidth[n] * seen.halfWidth[n] + strayed);
            low = seen.centre[n] - half < low ? seen.centre[n] - half : low;
            high = seen.centre[n] + half > high ? seen.centre[n] + half : high;
        }
        double perTick = 1 / (mesh.spacing * (1 << mesh.levels[node]));
        count[node] = Kernel.roundUp((int) Math.min((high - low) * perTick + 2, Kernel.MAX_POINTS + 1));
        first[node] = Math.round(0.5 * ((low + high) * perTick - count[node] + 1));
    }

    private boolean isSteep(Mesh mesh, int node, int from, int to) {
        double limit = STEEP * STEEP * mesh.spacing * mesh.spacing * mesh.steps[node];
        for (int n = from; n < to; n++) {
            double move = seen.centre[n + 1] - seen.centre[n];
            if (move * move > limit) {
                return true;
            }
        }
        return false;
    }
}
