package dev.fairtick.execution;

import dev.fairtick.Internal;
import dev.fairtick.book.Piles;
import dev.fairtick.book.Side;

/**
 * Takes what the best pile offers, rather than walking the book. It looks ten times in each slice. While it is less
 * than a slice ahead of an even pace, it takes the best pile if that is the smaller of the two, since the price is then
 * about to move away. While it is behind it takes the best pile in any case, and when a slice behind it pays to catch
 * up.
 */
@Internal
public final class Reactive implements Strategy {
    private static final int LOOKS = 10;

    private int looks;

    @Override
    public long shares(Situation now, int stock) {
        Piles book = now.book(stock);
        Side side = now.takes(stock);
        long offered = book.size(side, book.best(side));
        double slice = (double) now.quantity(stock) / now.slices();
        double behind = slice * (looks + 1) / LOOKS - (now.quantity(stock) - now.remaining(stock));
        boolean movingAway = offered < book.size(side.opposite(), book.best(side.opposite()));
        double wanted = Math.min((double) offered, behind + (movingAway ? slice : 0));
        double allowedLag = Math.min(slice, slice * (LOOKS * now.slices() - 1 - looks) / LOOKS);
        return Math.max(0, Math.min(now.remaining(stock), Math.round(Math.max(wanted, behind - allowedLag))));
    }

    @Override
    public double nextTime(Situation now) {
        return now.horizon() * ++looks / (LOOKS * now.slices());
    }
}
