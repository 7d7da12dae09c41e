package dev.fairtick.likelihood.lattice;

import dev.fairtick.likelihood.ForwardFilter;
import dev.fairtick.likelihood.KernelChoice;
import dev.fairtick.likelihood.PricePoint;
import dev.fairtick.likelihood.cells.RowRates;
import dev.fairtick.likelihood.kernel.Kernel;
import dev.fairtick.model.Model;
import dev.fairtick.model.SlopeGroups;
import dev.fairtick.model.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A lattice filter whose steps follow its own past, behind {@link ForwardFilter}, which documents its results.
 *
 * <p>Hazards are summed over a cell of time, and then weigh the law at two nodes. The nodes and their shares are chosen
 * to keep each type's centre in time, and the mean distance in time between two hazards, which cancels most of the
 * error. A cell ends at an event, at a move of the reference price, or when it has become as long as a {@link Mesh}
 * would allow for the events that the filter expects in it. A price is recorded from a copy of the law, so the clock
 * changes nothing.
 */
public final class CausalFilter {
    /** The variance of the most sensitive log-rate over one grid step, unless that would be under the shortest. */
    private static final double GRID_VARIANCE = 0.015;

    private static final double SHORTEST_STEP = 0.004;

    /** A grid step is at most 0.1 s, or up to 1 s while a log-rate's standard deviation over a second allows. */
    private static final double GENTLE_STEP = 0.005;

    /** The limits on a cell's R k (R + k) and on its k, which {@link Mesh} explains. */
    private static final double CELL_TOLERANCE = 0.04;

    private static final double CELL_VARIANCE = 2;

    /** A cell that may go on is made longer by this factor. */
    private static final double EXTENSION = 1.4;

    private final Model model;
    private final Tape tape;
    private final double[] parameters;
    private final double clock;
    private final double logRateVariance;
    private final double unit;
    private final SlopeGroups groups;

    /** This and the arrays of rates and hazards go by group. */
    private final double[] slopes;

    private final RowRates rows;
    private final CausalLaw law;
    private final CausalLaw copy;
    private final List<PricePoint> points = new ArrayList<>();
    private final List<Double> restarts = new ArrayList<>();
    private final double[] residuals;
    private final double[] noHazards;
    private final double[] rates;
    private final double[] meanGrowth;
    private int events;
    private double logLikelihood;

    // The spell so far. Times are counted from its start.
    private double time;
    private int price;
    private double logTotalAtEvent;
    private boolean lost;

    // The cell so far.
    private final double[] hazards;
    private final double[] hazardTimes;
    private final double[] earlyHazards;
    private double cellStart;
    private double cellEnd;
    private double expected;

    /** The sum of the times of the events expected, and that of the distances in time between each two of them. */
    private double expectedTimes;

    private double expectedDistances;

    public CausalFilter(Model model, Tape tape, double[] parameters, double clock, KernelChoice choice) {
        if (!model.isLinear() || !(clock > 0)) {
            throw new IllegalArgumentException("model must be linear in the gap, and clock positive");
        }
        this.model = model;
        this.tape = tape;
        this.parameters = parameters.clone();
        this.clock = clock;
        logRateVariance = model.logRateVariance(parameters);
        double gentle = Math.max(0.1, GENTLE_STEP / Math.sqrt(logRateVariance));
        unit = Math.max(SHORTEST_STEP, Math.min(Math.min(1, GRID_VARIANCE / logRateVariance), gentle));
        groups = model.slopeGroups();
        slopes = groups.slopes(parameters);
        Kernel kernel = choice.create();
        double spacing = parameters[model.volatility()] * Math.sqrt(unit);
        law = new CausalLaw(slopes, spacing, kernel);
        copy = new CausalLaw(slopes, spacing, kernel);
        rows = new RowRates(model, tape, parameters, kernel);
        residuals = new double[tape.events()];
        noHazards = new double[slopes.length];
        rates = new double[slopes.length];
        meanGrowth = new double[slopes.length];
        hazards = new double[slopes.length];
        hazardTimes = new double[slopes.length];
        earlyHazards = new double[slopes.length];
    }

    /** Filters the whole tape. Call it once, before asking for results. */
    public void run() {
        IntStream.range(0, tape.spells().size()).forEach(this::follow);
    }

    public double logLikelihood() {
        return restarts.isEmpty() ? logLikelihood : Double.NaN;
    }

    public double[] residuals() {
        return residuals.clone();
    }

    public List<PricePoint> points() {
        return Collections.unmodifiableList(points);
    }

    public double[] restarts() {
        return restarts.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private void follow(int number) {
        Tape.Spell spell = tape.spells().get(number);
        time = 0;
        price = 0;
        logTotalAtEvent = 0;
        lost = false;
        law.open();
        openCell();
        long tick = (long) Math.ceil(spell.start() / clock);
        double nextTick = Double.isInfinite(clock) ? clock : tick * clock;
        for (int row = spell.firstRow(); row <= spell.lastRow(); row++) {
            enter(row, spell);
            while (nextTick < tape.end(row)) {
                recover();
                passCellEndsBefore(nextTick - spell.start(), spell);
                record(nextTick, spell, tape.openingPrice(number) + 0.5);
                nextTick = ++tick * clock;
            }
            double end = tape.end(row) - spell.start();
            if (end > time) {
                recover();
                passCellEndsBefore(end, spell);
                accumulate(end);
            }
            if (tape.event(row) != Tape.NO_EVENT) {
                observeEvent(row, spell);
            }
        }
        closeCell(spell);
        logLikelihood += law.logTotal();
    }

    private void enter(int row, Tape.Spell spell) {
        if (row % RowRates.BATCH == 0) {
            rows.load(row);
        }
        if (tape.price(row) != price) {
            closeCell(spell);
            for (int k = 0; k < slopes.length; k++) {
                meanGrowth[k] *= Math.exp(slopes[k] * (price - tape.price(row)));
            }
            price = tape.price(row);
        }
        Arrays.fill(rates, 0);
        for (int k = 0; k < rows.rates.length; k++) {
            rates[groups.of(k)] += rows.rates[k][row % RowRates.BATCH];
        }
        if (time >= cellStart + unit && !allows(time)) {
            closeCell(spell);
        }
    }

    /** Goes on to the last planned end of a cell before this time. At each the cell is extended or closed. */
    private void passCellEndsBefore(double until, Tape.Spell spell) {
        while (cellEnd < until) {
            accumulate(cellEnd);
            double longer = cellStart + EXTENSION * (cellEnd - cellStart);
            if (allows(longer)) {
                cellEnd = longer;
            } else {
                closeCell(spell);
                recover();
            }
        }
    }

    /** Whether the cell could last until this time at the present rates. */
    private boolean allows(double end) {
        double variance = logRateVariance * (end - cellStart);
        double count = expected + expectedRate() * (end - time);
        return count * variance * (count + variance) <= CELL_TOLERANCE
                && variance <= CELL_VARIANCE
                && end - cellStart <= CausalLaw.LONGEST * unit;
    }

    private double expectedRate() {
        double sum = 0;
        for (int k = 0; k < rates.length; k++) {
            sum += rates[k] * meanGrowth[k];
        }
        return sum;
    }

    private void accumulate(double until) {
        double middle = 0.5 * (time + until);
        for (int k = 0; k < rates.length; k++) {
            hazards[k] += rates[k] * (until - time);
            hazardTimes[k] += rates[k] * (until - time) * middle;
        }
        double more = expectedRate() * (until - time);
        expectedDistances += more * (expected * middle - expectedTimes + more * (until - time) / 6);
        expected += more;
        expectedTimes += more * middle;
        time = until;
    }

    /** The centre in time of the events expected in the cell, if it lasted until this time. */
    private double centre(double end) {
        double more = expectedRate() * (end - time);
        double centre = (expectedTimes + more * 0.5 * (time + end)) / (expected + more);
        return centre >= cellStart && centre <= end ? centre : 0.5 * (cellStart + end);
    }

    private void closeCell(Tape.Spell spell) {
        if (time > cellStart) {
            double centre = centre(time);
            double spread = expected > 0 ? 2 * expectedDistances / expected / expected : 0;
            spread = Math.min(spread, Math.min(centre - cellStart, time - centre));
            long early = Math.round((centre - spread) / unit);
            long late = Math.round((centre + spread) / unit);
            if (early < late) {
                for (int k = 0; k < hazards.length; k++) {
                    double share = (late * hazards[k] - hazardTimes[k] / unit) / (late - early);
                    earlyHazards[k] = share < 0 ? 0 : share > hazards[k] ? hazards[k] : share;
                    hazards[k] -= earlyHazards[k];
                }
                law.moveTo(early);
                weigh(earlyHazards, 0, spell);
            }
            law.moveTo(early < late ? late : Math.round(centre / unit));
            weigh(hazards, 0, spell);
            openCell();
        }
    }

    private void openCell() {
        Arrays.fill(hazards, 0);
        Arrays.fill(hazardTimes, 0);
        cellStart = time;
        cellEnd = time + unit;
        expected = 0;
        expectedTimes = 0;
        expectedDistances = 0;
        law.meanGrowth(price, meanGrowth);
    }

    private void observeEvent(int row, Tape.Spell spell) {
        closeCell(spell);
        residuals[events++] = lost ? 0 : Math.max(0, logTotalAtEvent - law.logTotal());
        logLikelihood += model.events().get(tape.event(row)).logRate(parameters, tape, row);
        law.moveTo(Math.round(time / unit));
        weigh(noHazards, slopes[groups.of(tape.event(row))], spell);
        logTotalAtEvent = law.logTotal();
        openCell();
    }

    private void weigh(double[] cellHazards, double tilt, Tape.Spell spell) {
        if (!lost && !law.weigh(cellHazards, tilt, price)) {
            lost = true;
            restarts.add(spell.start() + time);
        }
    }

    /** Restarts a filter that is lost. It waits until time moves on, so that a jump of many ticks is over. */
    private void recover() {
        if (lost) {
            lost = false;
            law.restart(price);
            logTotalAtEvent = law.logTotal();
            openCell();
        }
    }

    private void record(double instant, Tape.Spell spell, double origin) {
        double end = Math.max(time, instant - spell.start());
        double[] soFar = new double[hazards.length];
        Arrays.setAll(soFar, k -> hazards[k] + rates[k] * (end - time));
        copy.copy(law);
        copy.moveTo(Math.round(centre(end) / unit));
        if (!copy.weigh(soFar, 0, price)) {
            copy.restart(price);
        }
        double diffused = Math.pow(parameters[model.volatility()], 2) * Math.max(0, end - copy.node() * unit);
        points.add(
                new PricePoint(instant, origin + price, origin + copy.mean(), Math.sqrt(copy.variance() + diffused)));
    }
}
