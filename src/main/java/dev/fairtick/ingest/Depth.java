package dev.fairtick.ingest;

import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.Quote;
import dev.fairtick.book.Side;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** The first occupied levels of both sides of a book. A level that is missing has NaN for its price and size. */
public final class Depth {
    private final double[][] prices;
    private final double[][] sizes;

    /** An empty book. */
    public Depth(int levels) {
        prices = new double[2][levels];
        sizes = new double[2][levels];
        for (int side = 0; side < 2; side++) {
            Arrays.fill(prices[side], Double.NaN);
            Arrays.fill(sizes[side], Double.NaN);
        }
    }

    /** The first levels of a book that has, for each side, the sizes by price from the best outwards. */
    public static Depth of(List<NavigableMap<Double, Double>> sizes, int levels) {
        Depth depth = new Depth(levels);
        for (Side side : Side.values()) {
            Iterator<Map.Entry<Double, Double>> entries =
                    sizes.get(side.index()).entrySet().iterator();
            for (int level = 0; level < levels && entries.hasNext(); level++) {
                Map.Entry<Double, Double> entry = entries.next();
                depth.set(side, level, entry.getKey(), entry.getValue());
            }
        }
        return depth;
    }

    public int levels() {
        return prices[0].length;
    }

    /** Sets a level, counted from 0, unless it has no price or no size. */
    public void set(Side side, int level, double price, double size) {
        if (!Double.isNaN(price) && size > 0) {
            prices[side.index()][level] = price;
            sizes[side.index()][level] = size;
        }
    }

    public double price(Side side, int level) {
        return prices[side.index()][level];
    }

    /** The size at a price: 0 if none rests there, and NaN if it lies beyond the last level. */
    public double sizeAt(Side side, double price) {
        for (int level = 0; level < levels(); level++) {
            if (!(side.outward() * (price - price(side, level)) > 0)) {
                return price == price(side, level) ? sizes[side.index()][level] : 0;
            }
        }
        return Double.NaN;
    }

    /** How much of one of this book's levels is gone in a later book, as far as that shows. */
    public double lostAt(Side side, int level, Depth later) {
        double lost = sizes[side.index()][level] - later.sizeAt(side, price(side, level));
        return lost > 0 ? lost : 0;
    }

    /** The row of this book after an event, with the columns of so many levels and then {@code more}. */
    public Quote quote(long nanos, @Nullable OrderEvent event, int keptLevels, double... more) {
        double[] columns = OrderEvent.emptyColumns(keptLevels);
        if (event != null) {
            event.writeTo(columns);
        }
        for (Side side : Side.values()) {
            for (int level = 1; level < keptLevels; level++) {
                columns[OrderEvent.priceColumn(side, level + 1)] = prices[side.index()][level];
                columns[OrderEvent.priceColumn(side, level + 1) + 2] = sizes[side.index()][level];
            }
        }
        double[] all = Arrays.copyOf(columns, columns.length + more.length);
        System.arraycopy(more, 0, all, columns.length, more.length);
        return Quote.of(nanos, 0, prices[0][0], prices[1][0], sizes[0][0], sizes[1][0], all);
    }
}
