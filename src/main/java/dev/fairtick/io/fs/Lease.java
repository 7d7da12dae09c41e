package dev.fairtick.io.fs;

import dev.fairtick.BadInputException;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A lock on a folder of a file system that has no locks: a file that only one run can create, and that its holder keeps
 * writing again. One that has not changed for a minute was left by a run that died, and is broken.
 */
final class Lease implements Closeable {
    private static final Duration RENEWAL = Duration.ofSeconds(10);
    private static final Duration SILENCE = Duration.ofMinutes(1);

    /** A lease that is this old by our clock is dead, even if the file system's clock is some minutes off. */
    private static final Duration SURELY_DEAD = Duration.ofMinutes(15);

    private static final Duration PATIENCE = Duration.ofMinutes(30);
    private static final long POLL_MILLIS = 200;

    private final FileSystem system;
    private final Path file;
    private final Timer renewals = new Timer("fairtick-lease", true);
    private boolean closed;

    /** Waits for the lease. */
    Lease(FileSystem system, Path folder) throws IOException {
        this.system = system;
        file = new Path(folder, ".lease");
        acquire();
        renewals.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        renew();
                    }
                },
                RENEWAL.toMillis(),
                RENEWAL.toMillis());
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        renewals.cancel();
        system.delete(file, false);
    }

    private void acquire() throws IOException {
        Instant start = Instant.now();
        Instant changed = start;
        long seen = -1;
        int refusals = 0;
        while (true) {
            try {
                system.create(file, false).close();
                return;
            } catch (IOException e) {
                long modified = modified();
                refusals = modified < 0 ? refusals + 1 : 0;
                if (refusals > 3) {
                    throw e;
                }
                Instant now = Instant.now();
                changed = modified == seen ? changed : now;
                seen = modified;
                if (modified >= 0
                        && (now.isAfter(changed.plus(SILENCE))
                                || now.isAfter(Instant.ofEpochMilli(modified).plus(SURELY_DEAD)))) {
                    system.delete(file, false);
                } else if (now.isAfter(start.plus(PATIENCE))) {
                    throw new BadInputException(
                            "another run has been writing to " + Storage.show(file.getParent()) + " for "
                                    + PATIENCE.toMinutes() + " minutes: run this again when it has ended",
                            e);
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            }
        }
    }

    /** When the lease was last written, or -1 if there is none. */
    private long modified() throws IOException {
        try {
            return system.getFileStatus(file).getModificationTime();
        } catch (FileNotFoundException e) {
            return -1;
        }
    }

    private synchronized void renew() {
        try {
            if (!closed) {
                system.create(file, true).close();
            }
        } catch (IOException e) {
            // A lasting fault will also fail the holder's own writes, which report it. A passing one is retried soon.
            return;
        }
    }
}
