package dev.fairtick.lake;

import dev.fairtick.book.Quote;

/** Hashes of quotes. Those of ingested files are stored in lakes, so they must not change between releases. */
public final class Digests {
    private Digests() {}

    /** A hash of a quote's venue, time and top of the book, and of its further columns if asked. */
    public static long of(String venue, Quote quote, boolean further) {
        long digest = mix(mix(venue.hashCode(), quote.nanos()), quote.seq());
        digest = mix(mix(digest, Double.doubleToLongBits(quote.bid())), Double.doubleToLongBits(quote.ask()));
        digest = mix(mix(digest, Double.doubleToLongBits(quote.bidSize())), Double.doubleToLongBits(quote.askSize()));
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
        // One step of SplitMix64 (Steele, Lea and Flood, 2014), as SplittableRandom takes it from this seed.
        long bits = (digest ^ value) + 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }
}
