package dev.fairtick.book.top;

import java.io.Serializable;

/**
 * What an event does to the book: the mean of a group of like events of one day. A simulated event draws a mark of its
 * kind that was seen in a like state.
 *
 * @param event the label of a {@link TopEvent}, or {@link #level} or {@link #UNCOVERED} for what lies behind the best
 *     queue
 * @param stateFrom the mark is for states from this one up to the next that has marks. The state is the spread in ticks
 *     for {@code inside}, the event's own queue in shares for other events, and 0 for a level
 * @param size the shares that are added or taken
 * @param step the ticks by which the best price moves; for a level, its distance from the level before
 * @param queueAfter the shares at the best price afterwards; for a level, its size
 * @param probability among the marks of the same event and state
 */
public record Mark(String event, double stateFrom, double size, double step, double queueAfter, double probability)
        implements Serializable {
    /** The name under which the levels that retreats uncovered are kept. */
    public static final String UNCOVERED = "uncovered";

    /** The name under which a level of the book is kept, from level 2 on. */
    public static String level(int number) {
        return "level_" + number;
    }
}
