package dev.fairtick.execution.venue;

/** Where in a queue its cancellations are taken to have stood, which the quotes do not say. */
public enum QueueRule {
    /** Behind the trader's order, as long as there are shares behind it. */
    CAUTIOUS,
    /** Ahead of it and behind it, in proportion to the shares there. */
    PROPORTIONAL;

    /** The shares that are ahead of an order once cancellations have cut its queue from one size to a smaller. */
    double ahead(double ahead, double before, double after) {
        return this == CAUTIOUS ? Math.min(ahead, after) : ahead * after / before;
    }
}
