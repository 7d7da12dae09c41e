package dev.fairtick.likelihood.series;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The paper's a(t, y) = -log u(t, y), a truncated power series in the gaps y, and the operations of Algorithm 1 on it.
 * All index arithmetic is done once, into flat tables, so that a step is multiplications and additions alone.
 */
public final class PowerSeries {
    /** The coefficients, in the order of {@link #terms}. */
    public final double[] a;

    public final Monomials terms;

    private final int variables;

    /** How many monomials a first derivative has. */
    private final int lower;

    /** At {@code i * lower + term}: the coefficient that feeds this term of the derivative in y_i, and its factor. */
    private final int[] source;

    private final double[] factor;

    /** For each term, the places in {@link #whitened} of the unequal pairs whose products add to it, two by two. */
    private final int[][] pairs;

    /** For each place in {@link #whitened}, the term of its square, or -1. */
    private final int[] squares;

    /** For each variable, the (to, from) pairs of Horner's scheme for a Taylor shift. */
    private final int[][] shifts;

    private final double[] derivative;
    private final double[] whitened;
    private final double[] change;
    private double[][] root = new double[0][];

    // The second-order part is linear, and is kept as sparse (to, from, weight) entries.
    private int[] heatTo = new int[0];
    private int[] heatFrom = new int[0];
    private double[] heatWeight = new double[0];

    public PowerSeries(int variables, int degree) {
        this.variables = variables;
        terms = new Monomials(variables, degree);
        a = new double[terms.size()];
        change = new double[terms.size()];
        lower = (int) IntStream.range(0, terms.size())
                .filter(term -> terms.degree(term) < degree)
                .count();
        derivative = new double[variables * lower];
        whitened = new double[variables * lower];
        source = IntStream.range(0, derivative.length)
                .map(at -> terms.raise(at % lower, at / lower))
                .toArray();
        factor = IntStream.range(0, derivative.length)
                .mapToDouble(at -> terms.power(source[at], at / lower))
                .toArray();
        squares = IntStream.range(0, derivative.length)
                .map(at -> terms.product(at % lower, at % lower))
                .toArray();
        pairs = listPairs();
        shifts = IntStream.range(0, variables)
                .mapToObj(i -> listShift(i, degree))
                .toArray(int[][]::new);
    }

    /** The multiplications in one Euler step. */
    public int operations() {
        return Arrays.stream(pairs).mapToInt(list -> list.length / 2).sum()
                + derivative.length * (variables + 2)
                + a.length;
    }

    /**
     * Starts from a = 0, with the covariance {@code covarianceRoot} times its transpose. The root is lower triangular.
     */
    public void reset(double[][] covarianceRoot) {
        root = covarianceRoot;
        Arrays.fill(a, 0);
        IntStream.Builder to = IntStream.builder();
        IntStream.Builder from = IntStream.builder();
        DoubleStream.Builder weight = DoubleStream.builder();
        for (int i = 0; i < variables; i++) {
            for (int j = 0; j <= i; j++) {
                double covariance = 0;
                for (int k = 0; k <= j; k++) {
                    covariance += root[i][k] * root[j][k];
                }
                for (int term = 0; term < lower && source[i * lower + term] < lower; term++) {
                    int second = j * lower + source[i * lower + term];
                    to.add(term);
                    from.add(source[second]);
                    weight.add((i == j ? 0.5 : 1) * covariance * factor[i * lower + term] * factor[second]);
                }
            }
        }
        heatTo = to.build().toArray();
        heatFrom = from.build().toArray();
        heatWeight = weight.build().toArray();
    }

    /** One Euler step back in time: a gains seconds * (rates + tr(C a'') / 2 - a' C a' / 2). */
    public void stepBack(double seconds, double[] rates) {
        whiten();
        for (int term = 0; term < a.length; term++) {
            int[] list = pairs[term];
            double sum = rates[term];
            for (int p = 0; p < list.length; p += 2) {
                sum -= whitened[list[p]] * whitened[list[p + 1]];
            }
            change[term] = sum;
        }
        for (int at = 0; at < squares.length; at++) {
            if (squares[at] >= 0) {
                change[squares[at]] -= 0.5 * whitened[at] * whitened[at];
            }
        }
        for (int entry = 0; entry < heatTo.length; entry++) {
            change[heatTo[entry]] += heatWeight[entry] * a[heatFrom[entry]];
        }
        for (int term = 0; term < a.length; term++) {
            a[term] += seconds * change[term];
        }
    }

    /** Replaces one variable y by y + by. */
    public void shift(int variable, double by) {
        int[] list = shifts[variable];
        for (int p = 0; p < list.length; p += 2) {
            a[list[p]] += by * a[list[p + 1]];
        }
    }

    /** Sets one variable to zero. */
    public void pin(int variable) {
        for (int term = 0; term < lower; term++) {
            a[source[variable * lower + term]] = 0;
        }
    }

    /** Sets {@link #whitened} to the transposed root times the gradient, so that a' C a' is a sum of squares. */
    private void whiten() {
        for (int at = 0; at < derivative.length; at++) {
            derivative[at] = factor[at] * a[source[at]];
        }
        for (int i = 0; i < variables; i++) {
            for (int term = 0; term < lower; term++) {
                whitened[i * lower + term] = root[i][i] * derivative[i * lower + term];
            }
            for (int j = i + 1; j < variables; j++) {
                for (int term = 0; term < lower; term++) {
                    whitened[i * lower + term] += root[j][i] * derivative[j * lower + term];
                }
            }
        }
    }

    private int[][] listPairs() {
        List<IntStream.Builder> lists =
                Stream.generate(IntStream::builder).limit(a.length).toList();
        for (int first = 0; first < lower; first++) {
            for (int second = first + 1; second < lower && terms.product(first, second) >= 0; second++) {
                for (int i = 0; i < variables; i++) {
                    lists.get(terms.product(first, second))
                            .add(i * lower + first)
                            .add(i * lower + second);
                }
            }
        }
        return lists.stream().map(list -> list.build().toArray()).toArray(int[][]::new);
    }

    private int[] listShift(int variable, int degree) {
        IntStream.Builder list = IntStream.builder();
        for (int pass = 0; pass < degree; pass++) {
            for (int term = lower - 1; term >= 0; term--) {
                if (terms.power(term, variable) >= pass) {
                    list.add(term).add(terms.raise(term, variable));
                }
            }
        }
        return list.build().toArray();
    }
}
