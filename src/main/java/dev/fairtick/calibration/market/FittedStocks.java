package dev.fairtick.calibration.market;

import dev.fairtick.BadInputException;
import dev.fairtick.book.FlowLaws;
import dev.fairtick.model.Term;
import dev.fairtick.simulation.BookStock;
import dev.fairtick.simulation.Law;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns what a fit has kept into what a simulator takes. */
public final class FittedStocks {
    private FittedStocks() {}

    /** Takes the parameters in the order of the terms. */
    public static Map<Term, Double> coefficients(List<Term> terms, double[] parameters) {
        return IntStream.range(0, terms.size()).boxed().collect(Collectors.toMap(terms::get, i -> parameters[i]));
    }

    /**
     * The sizes of a queue-reactive stock, from its day's laws.
     *
     * @param name of the stock-day, for messages
     */
    public static BookStock.Sizes sizes(String name, List<FlowLaws.Mass> masses) {
        Map<String, Map<String, Map<Long, Double>>> weights = new HashMap<>();
        for (FlowLaws.Mass mass : masses) {
            if (mass.value() != Math.rint(mass.value())) {
                throw new BadInputException(name + " has sizes such as " + mass.value()
                        + ", and the queue-reactive model simulates only whole shares: write the lake's sizes in"
                        + " lots, or use --model best-quote");
            }
            weights.computeIfAbsent(mass.law(), law -> new HashMap<>())
                    .computeIfAbsent(mass.event(), event -> new HashMap<>())
                    .put((long) mass.value(), mass.probability());
        }
        Function<String, Map<String, Law>> laws = law -> weights.getOrDefault(law, Map.of()).entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> Law.empirical(entry.getValue())));
        Map<Long, Double> queues =
                weights.getOrDefault(FlowLaws.QUEUE, Map.of()).get("");
        if (queues == null) {
            throw new BadInputException(
                    "the table laws has no queue sizes of " + name + ": calibrate that day again with --force");
        }
        Law opening = Law.empirical(queues);
        return new BookStock.Sizes(
                opening,
                laws.apply(FlowLaws.REFILL).getOrDefault("", opening),
                laws.apply(FlowLaws.SIZE),
                laws.apply(FlowLaws.DESTINATION),
                0,
                Collections.max(queues.keySet()));
    }
}
