package dev.fairtick.cli.command;

/** How a command ended. */
public final class ExitCode {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;
    static final int SOME_FAILED = 3;

    private ExitCode() {}
}
