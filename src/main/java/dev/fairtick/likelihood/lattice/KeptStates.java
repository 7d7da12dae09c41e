package dev.fairtick.likelihood.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a forward pass leaves for the backward one: the filter's state at as many nodes as fit in a fixed amount of
 * memory, and a checkpoint for each stretch of the rest. A thread has one instance, for one pass at a time.
 *
 * <p>States are packed in pages. A page is copied whole before it is read, because the processor fetches memory ahead
 * for a copy, and does not for states that are visited from the last to the first.
 */
final class KeptStates {
    /** Nodes between checkpoints: few enough that a stretch of states stays in the processor's cache. */
    static final int STRETCH = 128;

    private static final int PAGE = 1 << 11;

    /** A thread keeps its pages, so one thread on each core takes a sixteenth of the heap at most.
     * How much is kept changes no result. */
    private static final long MOST_BYTES = Math.min(
            64L << 20,
            Runtime.getRuntime().maxMemory() / 16 / Runtime.getRuntime().availableProcessors());

    private static final long MOST_PAGES = MOST_BYTES / (2 * PAGE * Double.BYTES);
    private static final ThreadLocal<KeptStates> OF_THREAD = ThreadLocal.withInitial(KeptStates::new);

    /** The state before each stretch that follows the kept nodes. */
    final List<LatticeFilter.State> checkpoints = new ArrayList<>();

    private int types;
    private final List<double[]> masses = new ArrayList<>();
    private final List<double[]> factors = new ArrayList<>();
    private int nodes;

    /** The place of the next free number, counted through all pages. */
    private int free;

    // By node: where its numbers start, and its density's first point, count and level.
    private int[] start = new int[0];
    private long[] first = new long[0];
    private int[] count = new int[0];
    private byte[] level = new byte[0];

    // The copies of an even and an odd page, since two neighbouring nodes are read at once.
    private final int[] copied = {-1, -1};
    private final double[][] copiedMasses = new double[2][PAGE];
    private final double[][] copiedFactors = new double[2][PAGE];

    private KeptStates() {}

    /** This thread's instance, ready for a new pass under a model with this many event types. */
    static KeptStates emptied(int types) {
        KeptStates kept = OF_THREAD.get();
        kept.types = types;
        kept.nodes = 0;
        kept.free = 0;
        kept.checkpoints.clear();
        Arrays.fill(kept.copied, -1);
        return kept;
    }

    /** How many nodes are kept, from the first on. */
    int nodes() {
        return nodes;
    }

    /** Takes the states on both sides of each node, in order. */
    void offer(int node, LatticeFilter.State before, LatticeFilter.State state) {
        LatticeDensity mass = state.mass;
        int length = mass.count + types;
        int place = free % PAGE + length <= PAGE ? free : (free / PAGE + 1) * PAGE;
        int page = place / PAGE;
        if (node != nodes || length > PAGE || page >= MOST_PAGES) {
            if ((node - nodes) % STRETCH == 0) {
                checkpoints.add(before.checkpoint());
            }
            return;
        }
        // Each list is grown by its own size, so that running out of memory here leaves this thread's instance usable.
        if (page == masses.size()) {
            masses.add(new double[PAGE]);
        }
        if (page == factors.size()) {
            factors.add(new double[PAGE]);
        }
        if (node == level.length) {
            grow(2 * node + 1024);
        }
        System.arraycopy(mass.values, mass.from, masses.get(page), place % PAGE, mass.count);
        System.arraycopy(state.factor, mass.from, factors.get(page), place % PAGE, mass.count);
        System.arraycopy(state.firstGrowth, 0, factors.get(page), place % PAGE + mass.count, types);
        start[node] = place;
        first[node] = mass.first;
        count[node] = mass.count;
        level[node] = (byte) mass.level;
        free = place + length;
        nodes++;
    }

    /** Points a state at a kept node's numbers. It is for reading, and holds while only its neighbours are shown. */
    LatticeFilter.State show(int node, LatticeFilter.State view) {
        int page = start[node] / PAGE;
        int copy = page & 1;
        if (copied[copy] != page) {
            System.arraycopy(masses.get(page), 0, copiedMasses[copy], 0, PAGE);
            System.arraycopy(factors.get(page), 0, copiedFactors[copy], 0, PAGE);
            copied[copy] = page;
        }
        LatticeDensity mass = view.mass;
        mass.values = copiedMasses[copy];
        mass.from = start[node] % PAGE;
        mass.first = first[node];
        mass.count = count[node];
        mass.level = level[node];
        view.factor = copiedFactors[copy];
        System.arraycopy(view.factor, mass.from + mass.count, view.firstGrowth, 0, types);
        return view;
    }

    /** The array whose length is tested comes last, for the same reason. */
    private void grow(int length) {
        start = Arrays.copyOf(start, length);
        first = Arrays.copyOf(first, length);
        count = Arrays.copyOf(count, length);
        level = Arrays.copyOf(level, length);
    }
}
