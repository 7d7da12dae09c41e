package dev.fairtick.likelihood;

import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Follows the efficient price through a tape as an observer could have at the time.
 *
 * <p>It is the lattice engine's filter, but on even steps that only the parameters set, so nothing that it gives for an
 * instant depends on a later row. It also stops at each event, which gives the hazard that an observer saw between
 * events. Under the model those residuals are independent and exponential with mean 1. Over a step a log-rate has a
 * variance of at most 0.05, unless that would take steps under 4 ms. Log-rates must be linear in the gap.
 */
public final class ForwardFilter {
    private static final double STEP_VARIANCE = 0.05;
    private static final double SHORTEST_STEP = 0.004;

    /** A step is at most 0.1 s, or up to 1 s while a log-rate's standard deviation over a second allows. */
    private static final double GENTLE_STEP = 0.005;

    private static final double DEPTH = Math.exp(-60);
    private static final Stencil STENCIL = new Stencil(1, 1);

    private final Model model;
    private final Tape tape;
    private final double[] parameters;
    private final Kernel kernel;
    private final double clock;
    private final double step;
    private final double spacing;
    private final double[] slopes;
    private final double[] rates;
    private final double[] hazards;
    private final double[][] growth;
    private final double[] factor = new double[2 * Kernel.MAX_POINTS];
    private final Band padded = new Band();
    private final List<PricePoint> points = new ArrayList<>();
    private final double[] residuals;
    private int events;
    private Band mass = new Band();
    private Band spare = new Band();

    /** The logarithm of what the mass has been divided by. */
    private double logScale;

    private double peak;
    private int price;
    private double logLikelihood;
    private boolean lost;

    /**
     * Runs the filter.
     *
     * @param clock the seconds between the instants to record, which are its multiples; infinite for none
     */
    public ForwardFilter(Model model, Tape tape, double[] parameters, double clock, KernelChoice kernel) {
        if (!model.isLinear() || !(clock > 0)) {
            throw new IllegalArgumentException("model must be linear in the gap, and clock positive");
        }
        this.model = model;
        this.tape = tape;
        this.parameters = parameters.clone();
        this.clock = clock;
        this.kernel = kernel.create();
        double variance = model.logRateVariance(parameters);
        step = Math.max(
                SHORTEST_STEP,
                Math.min(Math.min(1, STEP_VARIANCE / variance), Math.max(0.1, GENTLE_STEP / Math.sqrt(variance))));
        spacing = parameters[model.volatility()] * Math.sqrt(step);
        slopes = model.slopes(parameters);
        residuals = new double[tape.events()];
        rates = new double[slopes.length];
        hazards = new double[slopes.length];
        growth = new double[slopes.length][factor.length];
        for (int k = 0; k < slopes.length; k++) {
            double perPoint = slopes[k] * spacing;
            Arrays.setAll(growth[k], i -> perPoint * i);
            this.kernel.exp(growth[k], 0, 1, factor.length);
        }
        IntStream.range(0, tape.spells().size()).forEach(this::follow);
    }

    /** NaN if the events called for a price that the filter had ruled out, and it had to start afresh. */
    public double logLikelihood() {
        return lost ? Double.NaN : logLikelihood;
    }

    /** For each event, the hazard of all types since the one before, or since its spell began. */
    public double[] residuals() {
        return residuals.clone();
    }

    /** The law at each observed multiple of the clock, given the rows up to and at that instant. */
    public List<PricePoint> points() {
        return Collections.unmodifiableList(points);
    }

    private void follow(int number) {
        Tape.Spell spell = tape.spells().get(number);
        double origin = tape.openingPrice(number) + 0.5;
        price = 0;
        logScale = 0;
        restart();
        double time = spell.start();
        double sinceEvent = 0;
        long steps = 0;
        long tick = (long) Math.ceil(time / clock);
        for (int row = spell.firstRow(); row <= spell.lastRow(); row++) {
            enter(row);
            while (time < tape.end(row)) {
                double stepEnd = spell.start() + (steps + 0.5) * step;
                double nextTick = Double.isInfinite(clock) ? clock : tick * clock;
                if (nextTick <= time) {
                    record(nextTick, origin);
                    tick++;
                    continue;
                }
                double until = Math.min(Math.min(stepEnd, nextTick), tape.end(row));
                for (int k = 0; k < rates.length; k++) {
                    hazards[k] += rates[k] * (until - time);
                }
                time = until;
                if (time == stepEnd) {
                    weigh(0);
                    diffuse();
                    steps++;
                }
            }
            if (tape.event(row) != Tape.NO_EVENT) {
                residuals[events++] = Math.max(0, sinceEvent - logTotal());
                logScale += model.events().get(tape.event(row)).logRate(parameters, tape, row);
                weigh(slopes[tape.event(row)]);
                sinceEvent = logScale + Math.log(mass.sum());
            }
        }
        logLikelihood += logTotal();
    }

    private void enter(int row) {
        if (tape.price(row) != price) {
            weigh(0);
            price = tape.price(row);
        }
        for (int k = 0; k < rates.length; k++) {
            rates[k] = Math.exp(model.events().get(k).logRate(parameters, tape, row));
        }
    }

    private double logTotal() {
        weigh(0);
        return logScale + Math.log(mass.sum());
    }

    /** Multiplies the mass by the chance of no event under the hazards so far, and by exp(tilt * gap). */
    private void weigh(double tilt) {
        double firstGap = mass.first * spacing - price;
        for (int k = 0; k < hazards.length; k++) {
            hazards[k] *= hazards[k] == 0 ? 0 : Math.exp(slopes[k] * firstGap);
        }
        int count = mass.count;
        kernel.potential(tilt * spacing, hazards, growth, factor, count);
        Arrays.fill(hazards, 0);
        double top = LatticeFilter.nearTop(factor, count, Math.max(0, tilt * spacing * count));
        int exponent = Math.getExponent(peak);
        kernel.exp(factor, top, Math.scalb(1.0, -exponent), count);
        spare.place(mass.first, count, 0);
        peak = kernel.multiply(mass.values, mass.from, factor, spare.values, count);
        swap();
        if (peak > LatticeFilter.LOST && Double.isFinite(top + peak) && count <= Kernel.MAX_POINTS) {
            logScale += top + tilt * firstGap + exponent * LatticeFilter.LN2;
            mass.trim(peak * DEPTH);
        } else {
            lost = true;
            restart();
        }
    }

    private void diffuse() {
        int reach = STENCIL.reach();
        spare.place(mass.first - reach, Kernel.roundUp(mass.count + 2 * reach), 0);
        padded.place(spare.first - reach, spare.count + 2 * reach, 0);
        padded.spread(mass);
        kernel.convolve(padded.values, reach, STENCIL.weights, spare.values, spare.count);
        swap();
    }

    /** Puts all the mass at the reference price. */
    private void restart() {
        mass.place(Math.round(price / spacing), Kernel.BLOCK, 0);
        Arrays.fill(mass.values, 0, Kernel.BLOCK, 0);
        mass.values[0] = 1;
        peak = 1;
    }

    private void record(double time, double origin) {
        weigh(0);
        double centre = mass.meanPoint();
        points.add(new PricePoint(
                time,
                origin + price,
                origin + (mass.first + centre) * spacing,
                spacing * Math.sqrt(mass.varianceAbout(centre))));
    }

    private void swap() {
        Band other = mass;
        mass = spare;
        spare = other;
    }
}
