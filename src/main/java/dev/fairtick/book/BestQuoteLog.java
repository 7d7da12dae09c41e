package dev.fairtick.book;

import java.util.Arrays;
import java.util.OptionalDouble;

/** The log of the best-quote model, whose events are the changes of the top of the book. */
final class BestQuoteLog implements ModelFamily.Log {
    private final BestQuoteModel model;
    private final RowBuffer rows;

    /** A row's further columns, and then the sizes at the best bid and ask. */
    private final double[] values;

    BestQuoteLog(BestQuoteModel model, int capacity) {
        this.model = model;
        values = new double[model.columns().size() + 2];
        rows = new RowBuffer(values.length, capacity);
    }

    @Override
    public void add(Quote quote) {
        Arrays.fill(values, Double.NaN);
        System.arraycopy(quote.columns(), 0, values, 0, Math.min(quote.columns().length, values.length - 2));
        values[values.length - 2] = quote.bidSize();
        values[values.length - 1] = quote.askSize();
        // The model's reference price follows from the quotes alone, as it does in its simulations.
        rows.add(Double.isNaN(quote.reference()) ? quote : withoutReference(quote), values, true);
    }

    @Override
    public Observation replay(Window.Span window, Cleaning cleaning, OptionalDouble tickSize) {
        return TopReplay.run(rows, rows.recorder(window, cleaning, tickSize, BestQuoteModel.SIGNALS), model.unit());
    }

    private static Quote withoutReference(Quote quote) {
        return new Quote(
                quote.nanos(),
                quote.seq(),
                quote.bid(),
                quote.ask(),
                quote.bidSize(),
                quote.askSize(),
                Double.NaN,
                quote.halted(),
                quote.columns());
    }
}
