package dev.fairtick.estimation;

import dev.fairtick.BadInputException;
import dev.fairtick.model.EventType;
import dev.fairtick.model.Input;
import dev.fairtick.model.Loading;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;

/** The fit without the hidden price, by Newton's method: where the search for intercepts and signals starts. */
final class PoissonRegression {
    private static final int MAX_ITERATIONS = 100;
    private static final double TOLERANCE = 0.01;

    /** The regression's result, in the order of the model's terms. */
    static final class Solution {
        /** The estimates, with zero for the terms of the gap and for the volatility. */
        final double[] parameters;

        /** Each term's standard error given the others; 1 for those that the regression leaves out. */
        final double[] scales;

        private Solution(double[] parameters, double[] scales) {
            this.parameters = parameters;
            this.scales = scales;
        }
    }

    private final Model model;
    private final Tape tape;
    private double[] gradient = new double[0];
    private double[][] curvature = new double[0][];

    private PoissonRegression(Model model, Tape tape) {
        this.model = model;
        this.tape = tape;
    }

    /** Throws {@link BadInputException} if the signals do not tell the terms apart. */
    static Solution fit(Model model, Tape tape) {
        return new PoissonRegression(model, tape).solve();
    }

    private Solution solve() {
        double[] at = new double[model.size()];
        for (EventType type : model.events()) {
            at[type.intercept().parameter()] = type.intercept().sign()
                    * Math.log(tape.events() / tape.seconds() / model.events().size());
        }
        double value = evaluate(at);
        Information information = information();
        if (!information.isProper()) {
            throw new BadInputException("a signal or a queue is constant in the window, or repeats"
                    + " others: take it out of signals, or fit fewer piles");
        }
        double[] step = information.newtonStep(gradient);
        for (int iteration = 0; iteration < MAX_ITERATIONS && information.length(step) > TOLERANCE; iteration++) {
            double[] trial = Information.plus(at, 1, step);
            double trialValue = evaluate(trial);
            if (trialValue >= value) {
                at = trial;
                value = trialValue;
                information = information();
                step = information.newtonStep(gradient);
            } else {
                step = Information.plus(step, -0.75, step);
            }
        }
        return new Solution(at, information.scales());
    }

    private Information information() {
        Set<Integer> regressed = model.events().stream()
                .flatMap(PoissonRegression::loadings)
                .map(Loading::parameter)
                .collect(Collectors.toSet());
        IntStream.range(0, model.size()).filter(i -> !regressed.contains(i)).forEach(i -> curvature[i][i] = 1);
        return new Information(MatrixUtils.createRealMatrix(curvature));
    }

    private double evaluate(double[] at) {
        gradient = new double[at.length];
        curvature = new double[at.length][at.length];
        return IntStream.range(0, model.events().size())
                .mapToDouble(k -> addType(k, at))
                .sum();
    }

    private double addType(int k, double[] at) {
        EventType type = model.events().get(k);
        Input[] inputs = type.inputs().toArray(Input[]::new);
        Loading[] loadings = loadings(type).toArray(Loading[]::new);
        double[] x = new double[loadings.length];
        x[0] = loadings[0].sign();
        double value = 0;
        for (Tape.Spell spell : tape.spells()) {
            double start = spell.start();
            for (int row = spell.firstRow(); row <= spell.lastRow(); row++) {
                double logRate = x[0] * at[loadings[0].parameter()];
                for (int j = 1; j < x.length; j++) {
                    x[j] = loadings[j].sign() * inputs[j - 1].at(tape, row);
                    logRate += x[j] * at[loadings[j].parameter()];
                }
                double expected = type.isPossible(tape, row) ? (tape.end(row) - start) * Math.exp(logRate) : 0;
                int seen = tape.event(row) == k ? 1 : 0;
                value += seen * logRate - expected;
                for (int i = 0; i < x.length; i++) {
                    gradient[loadings[i].parameter()] += (seen - expected) * x[i];
                    for (int j = 0; j < x.length; j++) {
                        curvature[loadings[i].parameter()][loadings[j].parameter()] += expected * x[i] * x[j];
                    }
                }
                start = tape.end(row);
            }
        }
        return value;
    }

    private static Stream<Loading> loadings(EventType type) {
        return Stream.concat(Stream.of(type.intercept()), type.signals().stream());
    }
}
