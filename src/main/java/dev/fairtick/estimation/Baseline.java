package dev.fairtick.estimation;

import dev.fairtick.model.EventType;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.util.Locale;
import java.util.stream.IntStream;

/** The simpler models that a fit has to beat. Each is the same model with some of its parameters held at zero. */
public enum Baseline {
    /** A constant rate for each kind of event, whenever it is possible. */
    CONSTANT,
    /** The signals or the queues, with no hidden price. */
    SIGNALS;

    /** The name in the result tables. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The parameters of greatest likelihood. */
    public double[] fit(Model model, Tape tape) {
        if (this == SIGNALS) {
            return PoissonRegression.fit(model, tape).parameters;
        }
        double[] zeros = new double[model.size()];
        double[] events = new double[model.size()];
        double[] seconds = new double[model.size()];
        for (EventType type : model.events()) {
            seconds[type.intercept().parameter()] += hazard(type, zeros, tape);
        }
        for (int n = 0; n < tape.events(); n++) {
            events[model.events().get(tape.event(tape.eventRow(n))).intercept().parameter()]++;
        }
        return IntStream.range(0, events.length)
                .mapToDouble(i -> seconds[i] > 0 ? Math.log(Math.max(events[i], Double.MIN_NORMAL) / seconds[i]) : 0)
                .toArray();
    }

    /** The log-likelihood with the efficient price always at the reference price. */
    public static double logLikelihood(Model model, Tape tape, double[] parameters) {
        return IntStream.range(0, tape.events())
                        .map(tape::eventRow)
                        .mapToDouble(row -> model.events().get(tape.event(row)).logRate(parameters, tape, row))
                        .sum()
                - model.events().stream()
                        .mapToDouble(type -> hazard(type, parameters, tape))
                        .sum();
    }

    private static double hazard(EventType type, double[] parameters, Tape tape) {
        double sum = 0;
        for (Tape.Spell spell : tape.spells()) {
            double start = spell.start();
            for (int row = spell.firstRow(); row <= spell.lastRow(); row++) {
                sum += tape.end(row) > start
                        ? (tape.end(row) - start) * Math.exp(type.logRate(parameters, tape, row))
                        : 0;
                start = tape.end(row);
            }
        }
        return sum;
    }
}
