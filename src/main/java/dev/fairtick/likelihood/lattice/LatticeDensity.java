package dev.fairtick.likelihood.lattice;

import dev.fairtick.likelihood.kernel.Kernel;
import java.util.Arrays;

/**
 * A function on consecutive points of a lattice, and zero elsewhere. Point {@code first + i} of the lattice at this
 * {@code level} has the value {@code values[from + i]}; the next level has every second point.
 */
final class LatticeDensity {
    private static final double[] ZEROS = new double[256];

    double[] values = new double[0];
    int from;
    int count;
    long first;
    int level;

    /** The largest value after the last {@link Weighing}, by which the next one rescales. */
    double peak;

    /** Moves the density to these points, leaving its values undefined. */
    void place(long firstPoint, int points, int newLevel) {
        if (values.length < points) {
            values = new double[points + points / 2];
        }
        from = 0;
        count = points;
        first = firstPoint;
        level = newLevel;
    }

    /** The number of this density's first point on a lattice that is as fine or finer. */
    long firstAt(int finer) {
        return first << (level - finer);
    }

    /** How many points of a lattice that is as fine or finer this density spans. */
    int countAt(int finer) {
        return ((count - 1) << (level - finer)) + 1;
    }

    /** Fills this density from one that is as coarse or coarser, with zeros between and beyond its points. */
    void spread(LatticeDensity source) {
        int shift = source.level - level;
        int offset = (int) (source.firstAt(level) - first);
        int start = Math.max(0, -(offset >> shift));
        int end = Math.min(source.count, ((count - 1 - offset) >> shift) + 1);
        if (shift == 0 && start < end) {
            clear(0, offset + start);
            System.arraycopy(source.values, source.from + start, values, offset + start, end - start);
            clear(offset + end, count);
            return;
        }
        clear(0, count);
        for (int i = start; i < end; i++) {
            values[offset + (i << shift)] = source.values[source.from + i];
        }
    }

    /** Fills this density from a finer one that starts no later, with zeros beyond its end. */
    void sample(LatticeDensity source) {
        int stride = 1 << (level - source.level);
        int at = (int) (firstAt(source.level) - source.first);
        for (int i = 0; i < count; i++, at += stride) {
            values[i] = at < source.count ? source.values[source.from + at] : 0;
        }
    }

    /** Drops the ends that are under a threshold, as far as whole blocks allow. Some value must reach it. */
    void trim(double threshold) {
        int low = 0;
        while (values[low] < threshold) {
            low++;
        }
        int high = count;
        while (values[high - 1] < threshold) {
            high--;
        }
        int kept = Kernel.roundUp(high - low);
        from = Math.min(low, count - kept);
        first += from;
        count = kept;
    }

    /** Whether the first or the last value that is not zero is the peak, as it is if the true peak lies beyond. */
    boolean peaksAtAnEnd() {
        int low = from;
        while (values[low] == 0) {
            low++;
        }
        int high = from + count - 1;
        while (values[high] == 0) {
            high--;
        }
        return values[low] == peak || values[high] == peak;
    }

    double sum() {
        // Four sums need not wait for each other. The count is whole blocks.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = from; i < from + count; i += 4) {
            first += values[i];
            second += values[i + 1];
            third += values[i + 2];
            fourth += values[i + 3];
        }
        return (first + second) + (third + fourth);
    }

    /** The mean of the points' places in this density, with the values as weights. */
    double meanPoint() {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += i * values[from + i];
        }
        return sum / sum();
    }

    double varianceAbout(double centre) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += (i - centre) * (i - centre) * values[from + i];
        }
        return sum / sum();
    }

    void copy(LatticeDensity source) {
        place(source.first, source.count, source.level);
        System.arraycopy(source.values, source.from, values, 0, count);
        peak = source.peak;
    }

    /** For the few points at an end, a copy is quicker than a loop. */
    private void clear(int start, int end) {
        if (end - start <= ZEROS.length) {
            System.arraycopy(ZEROS, 0, values, start, end - start);
        } else {
            Arrays.fill(values, start, end, 0);
        }
    }
}
