package dev.fairtick.calibration;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Two different symbols, in alphabetical order whichever way round they were given. */
public record SymbolPair(String first, String second) implements Serializable {
    public SymbolPair {
        if (first.compareTo(second) > 0) {
            String earlier = second;
            second = first;
            first = earlier;
        }
    }

    /** Every pair of these symbols. */
    public static List<SymbolPair> allOf(List<String> symbols) {
        List<SymbolPair> pairs = new ArrayList<>();
        for (int i = 0; i < symbols.size(); i++) {
            for (String other : symbols.subList(i + 1, symbols.size())) {
                pairs.add(new SymbolPair(symbols.get(i), other));
            }
        }
        return pairs;
    }

    /** The symbols of these pairs, in alphabetical order. */
    public static List<String> symbolsOf(Collection<SymbolPair> pairs) {
        return pairs.stream()
                .flatMap(pair -> pair.symbols().stream())
                .distinct()
                .sorted()
                .toList();
    }

    public List<String> symbols() {
        return List.of(first, second);
    }
}
