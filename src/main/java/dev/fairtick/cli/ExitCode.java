package dev.fairtick.cli;

/** How a command ended. */
final class ExitCode {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int SOME_FAILED = 3;

    private ExitCode() {}
}
