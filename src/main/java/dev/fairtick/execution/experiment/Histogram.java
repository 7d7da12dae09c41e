package dev.fairtick.execution.experiment;

import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;

/**
 * A sample of any size in bounded memory. Bins are as narrow a power of two as lets about a thousand span the sample,
 * so they do not depend on the order in which it came. Each keeps its sum too, so a quantile is off by under one bin.
 */
public final class Histogram implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MAX_BINS = 1024;
    private static final int FINEST_EXPONENT = -30;

    /** A bin, from its lower end up to its upper one. */
    public record Bin(double from, double to, long count) {}

    private record Content(long count, double sum) implements Serializable {
        Content and(Content other) {
            return new Content(count + other.count, sum + other.sum);
        }

        double mean() {
            return sum / count;
        }
    }

    private TreeMap<Long, Content> bins = new TreeMap<>();
    private int exponent = FINEST_EXPONENT;
    private long count;

    void add(double value) {
        bins.merge((long) Math.floor(Math.scalb(value, -exponent)), new Content(1, value), Content::and);
        count++;
        fit();
    }

    void add(Histogram other) {
        widen(Math.max(0, other.exponent - exponent));
        other.bins.forEach((bin, content) -> bins.merge(bin >> (exponent - other.exponent), content, Content::and));
        count += other.count;
        fit();
    }

    public double quantile(double probability) {
        long below = 0;
        for (Content content : bins.values()) {
            below += content.count();
            if (below >= probability * count) {
                return content.mean();
            }
        }
        return Double.NaN;
    }

    /** The mean of the values above a quantile. */
    public double meanAbove(double probability) {
        double wanted = (1 - probability) * count;
        double left = wanted;
        double sum = 0;
        for (Content content : bins.descendingMap().values()) {
            double taken = Math.min(left, (double) content.count());
            sum += taken * content.mean();
            left -= taken;
        }
        return sum / wanted;
    }

    /** The standard error of the sample's standard deviation, from its fourth moment. */
    public double stdErrorOfSd() {
        double mean = bins.values().stream().mapToDouble(Content::sum).sum() / count;
        IntToDoubleFunction moment = power -> bins.values().stream()
                        .mapToDouble(bin -> bin.count() * Math.pow(bin.mean() - mean, power))
                        .sum()
                / count;
        double variance = moment.applyAsDouble(2);
        return variance == 0
                ? 0
                : Math.sqrt(Math.max(0, moment.applyAsDouble(4) - variance * variance) / (4 * variance * count));
    }

    /** The sample in at most so many bins of one width, with no gap between them. */
    public List<Bin> coarse(int most) {
        Histogram copy = new Histogram();
        copy.add(this);
        while (copy.span() >= most) {
            copy.widen(1);
        }
        return LongStream.rangeClosed(copy.bins.firstKey(), copy.bins.lastKey())
                .mapToObj(bin -> new Bin(
                        Math.scalb((double) bin, copy.exponent),
                        Math.scalb(bin + 1.0, copy.exponent),
                        copy.bins.getOrDefault(bin, new Content(0, 0)).count()))
                .toList();
    }

    private void fit() {
        while (span() >= MAX_BINS) {
            widen(1);
        }
    }

    private long span() {
        return bins.isEmpty() ? 0 : bins.lastKey() - bins.firstKey();
    }

    private void widen(int doublings) {
        TreeMap<Long, Content> wider = new TreeMap<>();
        bins.forEach((bin, content) -> wider.merge(bin >> doublings, content, Content::and));
        bins = wider;
        exponent += doublings;
    }
}
