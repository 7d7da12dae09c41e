package dev.fairtick.estimation;

import dev.fairtick.model.Doubt;
import dev.fairtick.model.Finding;
import dev.fairtick.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The reasons to doubt estimates that the optimiser is content with. */
final class FitChecks {
    /** A standard error above this share of a slope or volatility leaves even its order of magnitude open. */
    private static final double VAGUE = 0.5;

    /** Fitted over realised volatility. Real stocks have 1.4 to 3.7, and the search stops at 10. */
    private static final double VOLATILITY_RATIO = 3;

    private static final double RIDGE_RATIO = 8;

    /**
     * A fitted correlation is doubted if it differs from the realised one by this much, and also by {@link
     * #CORRELATION_ERRORS} standard errors of the realised one.
     */
    private static final double CORRELATION_GAP = 0.25;

    private static final double CORRELATION_ERRORS = 3;

    private static final double EXTREME_CORRELATION = 0.995;

    private FitChecks() {}

    /**
     * Whether a stock's estimates are on the ridge along which the slopes go to zero and the volatility to infinity
     * with their product fixed: the volatility is far above the realised one, or it and every slope are vague together.
     */
    static boolean isOnRidge(Model model, List<Estimate> own, double realised) {
        Estimate volatility = own.get(model.volatility());
        boolean vagueSlopes = model.events().stream()
                .map(type -> own.get(type.efficient().parameter()))
                .allMatch(slope -> isVague(slope.stdError(), slope.value()));
        return !isHeld(volatility)
                && (volatility.value() > RIDGE_RATIO * realised
                        || (vagueSlopes
                                && isVague(volatility.stdError(), volatility.value())
                                && volatility.value() > realised));
    }

    /** Whether another start might do better. It cannot mend robust errors, which come from the data's misfit. */
    static boolean isIllDetermined(Model model, List<Estimate> own, double realised) {
        return isOnRidge(model, own, realised)
                || IntStream.range(0, model.size())
                        .anyMatch(i -> model.terms().get(i).sign() != 0
                                && isVague(own.get(i).stdError(), own.get(i).value()));
    }

    static List<Finding> ofStock(Model model, List<Estimate> own, double realised) {
        List<Finding> doubts = new ArrayList<>();
        Estimate volatility = own.get(model.volatility());
        double ratio = volatility.value() / realised;
        List<String> vague = vagueTerms(model, own);
        if (isOnRidge(model, own, realised)) {
            doubts.add(new Finding(
                    Doubt.ON_RIDGE, "on the ridge: only the product of efficient and volatility is determined"));
        } else if (own.stream().anyMatch(estimate -> Double.isNaN(estimate.stdError()))) {
            doubts.add(new Finding(
                    Doubt.ILL_DETERMINED, "the likelihood has no clear peak here, so standard errors are missing"));
        } else if (!vague.isEmpty()) {
            doubts.add(new Finding(Doubt.ILL_DETERMINED, "the data barely determine " + String.join(" and ", vague)));
        }
        if (!isHeld(volatility) && (ratio > VOLATILITY_RATIO || ratio < 1 / VOLATILITY_RATIO)) {
            doubts.add(new Finding(
                    Doubt.VOLATILITY_GAP,
                    realised == 0
                            ? "the realised volatility is zero"
                            : String.format(Locale.ROOT, "the volatility is %.3g times the realised one", ratio)));
        }
        return doubts;
    }

    static List<Finding> ofPair(Estimate fitted, Estimate realised) {
        List<Finding> doubts = new ArrayList<>();
        if (Math.abs(fitted.value()) > EXTREME_CORRELATION) {
            doubts.add(new Finding(Doubt.ILL_DETERMINED, "the correlation is at its bound"));
        } else if (!(fitted.largerStdError() < VAGUE)) {
            doubts.add(new Finding(Doubt.ILL_DETERMINED, "the data barely determine the correlation"));
        }
        if (Math.abs(fitted.value() - realised.value())
                > Math.max(CORRELATION_GAP, CORRELATION_ERRORS * realised.stdError())) {
            doubts.add(new Finding(
                    Doubt.CORRELATION_GAP,
                    String.format(
                            Locale.ROOT,
                            "the correlation is %.2f but the realised one is %.2f",
                            fitted.value(),
                            realised.value())));
        }
        return doubts;
    }

    /**
     * The names of the terms whose larger standard error is vague. A slope of free sign may well be zero, so its error
     * is set against the steepest slope. And one kind of order may be rare, so such slopes count if most of them are
     * vague.
     */
    private static List<String> vagueTerms(Model model, List<Estimate> own) {
        double steepest =
                model.steepest(own.stream().mapToDouble(Estimate::value).toArray());
        List<Estimate> free = model.events().stream()
                .map(type -> type.efficient().parameter())
                .distinct()
                .filter(i -> model.terms().get(i).sign() == 0)
                .map(own::get)
                .toList();
        long vagueSlopes = free.stream()
                .filter(slope -> isVague(slope.largerStdError(), steepest))
                .count();
        Stream<String> signed = IntStream.range(0, model.size())
                .filter(i -> model.terms().get(i).sign() != 0
                        && isVague(own.get(i).largerStdError(), own.get(i).value()))
                .mapToObj(i -> model.terms().get(i).name());
        return Stream.concat(2 * vagueSlopes > free.size() ? Stream.of("efficient") : Stream.empty(), signed)
                .toList();
    }

    private static boolean isHeld(Estimate estimate) {
        return estimate.stdError() == 0;
    }

    private static boolean isVague(double error, double size) {
        return !(error < VAGUE * Math.abs(size));
    }
}
