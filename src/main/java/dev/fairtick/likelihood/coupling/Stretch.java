package dev.fairtick.likelihood.coupling;

import dev.fairtick.model.Tape;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A stretch of time without a gap, in nanoseconds since the epoch. It holds its start but not its end. */
record Stretch(long start, long end) implements Serializable {
    /** The times at which a tape was observed, in order. */
    static List<Stretch> of(Tape tape) {
        return tape.spells().stream()
                .map(spell -> new Stretch(tape.nanos(spell.start()), tape.nanos(spell.end())))
                .toList();
    }

    /** The times that are in both lists, each of which is in order. */
    static List<Stretch> common(List<Stretch> first, List<Stretch> second) {
        List<Stretch> common = new ArrayList<>();
        int i = 0;
        int j = 0;
        while (i < first.size() && j < second.size()) {
            Stretch one = first.get(i);
            Stretch two = second.get(j);
            Stretch both = new Stretch(Math.max(one.start, two.start), Math.min(one.end, two.end));
            if (both.start < both.end) {
                common.add(both);
            }
            if (one.end < two.end) {
                i++;
            } else {
                j++;
            }
        }
        return common;
    }
}
