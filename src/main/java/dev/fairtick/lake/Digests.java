package dev.fairtick.lake;

import dev.fairtick.book.Quote;
import java.util.SplittableRandom;

/** Hashes of quotes. Those of ingested files are stored in lakes, so they must not change between releases. */
public final class Digests {
    private Digests() {}

    /** A hash of a quote's venue, time and top of the book, and of its further columns if asked. */
    public static long of(String venue, Quote quote, boolean further) {
        long digest = mix(mix(venue.hashCode(), quote.nanos()), quote.seq());
        for (double value : new double[] {quote.bid(), quote.ask(), quote.bidSize(), quote.askSize()}) {
            digest = mix(digest, Double.doubleToLongBits(value));
        }
        for (int i = 0; further && i < quote.columns().length; i++) {
            digest = mix(digest, Double.doubleToLongBits(quote.columns()[i]));
        }
        return digest;
    }

    /** A hash of all that a quote says. */
    public static long ofAll(Quote quote) {
        return mix(mix(of("", quote, true), Double.doubleToLongBits(quote.reference())), quote.halted() ? 1 : 0);
    }

    public static long mix(long digest, long value) {
        return new SplittableRandom(digest ^ value).nextLong();
    }
}
