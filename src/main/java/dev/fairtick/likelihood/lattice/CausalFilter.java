package dev.fairtick.likelihood.lattice;

import dev.fairtick.likelihood.ForwardFilter;
import dev.fairtick.likelihood.KernelChoice;
import dev.fairtick.likelihood.PricePoint;
import dev.fairtick.likelihood.kernel.Kernel;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A lattice filter on even steps, behind {@link ForwardFilter}, which documents its results and its accuracy. Hazards
 * are summed until a step ends, an event comes or the reference price moves, and then weigh the mass once.
 */
public final class CausalFilter {
    private static final double STEP_VARIANCE = 0.05;
    private static final double SHORTEST_STEP = 0.004;

    /** A step is at most 0.1 s, or up to 1 s while a log-rate's standard deviation over a second allows. */
    private static final double GENTLE_STEP = 0.005;

    /** The filter keeps the points that are within this many nats of its peak. */
    private static final double DEPTH_NATS = 60;

    private static final Stencil STENCIL = new Stencil(1, 1);

    private final Model model;
    private final Tape tape;
    private final double[] parameters;
    private final Kernel kernel;
    private final Weighing weighing;
    private final double clock;
    private final double step;
    private final double spacing;
    private final double[] slopes;
    private final double[] rates;
    private final double[] hazards;
    private final double[][] growth;
    private final double[] factor = new double[2 * Kernel.MAX_POINTS];
    private final LatticeDensity padded = new LatticeDensity();
    private final List<PricePoint> points = new ArrayList<>();
    private final double[] residuals;
    private int events;
    private LatticeDensity mass = new LatticeDensity();
    private LatticeDensity spare = new LatticeDensity();

    /** The logarithm of what the mass has been divided by. */
    private double logScale;

    private int price;
    private double logLikelihood;
    private boolean lost;

    public CausalFilter(Model model, Tape tape, double[] parameters, double clock, KernelChoice kernel) {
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
        weighing = new Weighing(this.kernel, DEPTH_NATS);
        growth = weighing.growthTable(slopes, spacing, factor.length);
    }

    /** Filters the whole tape. Call it once, before asking for results. */
    public void run() {
        IntStream.range(0, tape.spells().size()).forEach(this::follow);
    }

    public double logLikelihood() {
        return lost ? Double.NaN : logLikelihood;
    }

    public double[] residuals() {
        return residuals.clone();
    }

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
        int exponent = Math.getExponent(mass.peak);
        boolean tooWide = mass.count > Kernel.MAX_POINTS;
        double level = weighing.apply(mass, tilt * spacing, hazards, growth, -exponent, factor, spare);
        Arrays.fill(hazards, 0);
        swap();
        if (Double.isFinite(level) && !tooWide) {
            logScale += level + tilt * firstGap + exponent * Weighing.LN2;
        } else {
            lost = true;
            restart();
        }
    }

    private void diffuse() {
        STENCIL.diffuse(mass, 0, kernel, padded, spare);
        swap();
    }

    /** Puts all the mass at the reference price. */
    private void restart() {
        mass.place(Math.round(price / spacing), Kernel.BLOCK, 0);
        Arrays.fill(mass.values, 0, Kernel.BLOCK, 0);
        mass.values[0] = 1;
        mass.peak = 1;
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
        LatticeDensity other = mass;
        mass = spare;
        spare = other;
    }
}
