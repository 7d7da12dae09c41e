package dev.fairtick.book.trade;

/** Searches instants that are in order, and may repeat. */
public final class Instants {
    private Instants() {}

    /** How many of the first so many are at or before an instant. */
    public static int countUpTo(long[] nanos, int length, long instant) {
        int low = 0;
        int high = length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (nanos[middle] <= instant) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
