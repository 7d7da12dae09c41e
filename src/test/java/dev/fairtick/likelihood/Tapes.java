package dev.fairtick.likelihood;

import dev.fairtick.model.EventType;
import dev.fairtick.model.Loading;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import dev.fairtick.model.Term;
import java.util.List;
import java.util.Random;

/** Small tapes with what simulated ones lack: bursts, breaks, and event types of different slopes. */
final class Tapes {
    /** Five types with three different slopes, two of which leave the price alone, as orders in a book do. */
    static final Model BOOK_LIKE = new Model(
            List.of(
                    new Term("move", "intercept", 0),
                    new Term("move", "efficient", -1),
                    new Term("move", "signal", 0),
                    new Term("order", "intercept", 0),
                    new Term("order", "efficient", 0),
                    new Term("odd", "efficient", 0),
                    new Term(null, "volatility", 1)),
            List.of(type(-1, 0, 1, 1), type(1, 0, 1, -1), type(0, 3, 4, 1), type(0, 3, 4, -1), type(0, 3, 5, 1)));

    static final double[] BOOK_LIKE_PARAMETERS = {-1.2, -0.7, 0.5, -1.5, 0.3, -0.15, 0.6};

    private Tapes() {}

    /** Two spells of random events, some of them at one instant. */
    static Tape random(Model model, long seed, int rowsPerSpell) {
        Random random = new Random(seed);
        Tape.Builder tape = new Tape.Builder(0, 1, 0);
        double time = 0;
        for (int spell = 0; spell < 2; spell++) {
            time += 3;
            tape.open(time);
            long price = 500L * spell;
            for (int row = 0; row < rowsPerSpell; row++) {
                time += row > 0 && random.nextInt(5) == 0 ? 0 : random.nextDouble();
                int type = random.nextInt(model.events().size() + 1) - 1;
                tape.add(time, price, type, random.nextGaussian());
                price += type == Tape.NO_EVENT ? 0 : model.events().get(type).move();
            }
        }
        return tape.build();
    }

    /** The log-rate of a type in one row, written out from the model's definition. */
    static double logRate(EventType type, double[] parameters, Tape tape, int row, double gap) {
        double sum = type.logRate(parameters, tape, row);
        for (int power = 1; power <= type.gap().size(); power++) {
            sum += type.gap().get(power - 1).of(parameters) * (power == 1 ? gap : Math.pow(gap, power));
        }
        return sum;
    }

    private static EventType type(int move, int intercept, int slope, int sign) {
        return new EventType(
                move, new Loading(intercept, 1), List.of(new Loading(slope, sign)), List.of(new Loading(2, sign)));
    }
}
