package dev.fairtick.simulation;

import com.sun.management.ThreadMXBean;
import dev.fairtick.Markets;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** The speed of the book simulator on one thread, and what it allocates. Run by jobs/benchmark books. */
public final class BookBenchmark {
    private static final int ROUNDS = 5;
    private static final double SECONDS = 3e6;

    private BookBenchmark() {}

    public static void main(String[] arguments) {
        BookMarket paper = Markets.books(0, Markets.threePiles("A", 2, 1));
        System.out.println("Millions of events a second, the median of " + ROUNDS + " paths; bytes allocated an event");
        measure(
                "section 6, in steps of 1 s as its experiments have",
                new BookMarket(paper.stocks(), paper.correlations(), 1));
        measure("section 6, in the default steps of 0.25 s", paper);
        measure("Model 1", Markets.books(0, Markets.MODEL_1));
    }

    private static void measure(String name, BookMarket market) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        BookPath path = new BookPath(market, 0);
        double[] speeds = new double[ROUNDS];
        double bytes = 0;
        for (int round = 0; round < ROUNDS; round++) {
            path.restart(round);
            long allocated = threads.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            for (double time = 600; time <= SECONDS; time += 600) {
                path.advanceTo(time);
            }
            long nanos = System.nanoTime() - start;
            bytes = (double) (threads.getCurrentThreadAllocatedBytes() - allocated) / path.events();
            speeds[round] = 1e3 * path.events() / nanos;
        }
        Arrays.sort(speeds);
        System.out.printf("  %-52s %5.1f  %.4f%n", name, speeds[ROUNDS / 2], bytes);
    }
}
