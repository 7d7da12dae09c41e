package dev.fairtick.io.fs;

import dev.fairtick.BadInputException;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A lock on a folder of a file system that has no locks: a file that only one run can create, and that its holder keeps
 * writing again, with its own name in it. One that has not changed for a minute was left by a run that died, and is
 * broken.
 */
final class Lease implements Closeable {
    private static final Duration RENEWAL = Duration.ofSeconds(10);
    private static final Duration SILENCE = Duration.ofMinutes(1);

    /** A lease that is this old by our clock is dead, even if the file system's clock is some minutes off. */
    private static final Duration SURELY_DEAD = Duration.ofMinutes(15);

    private static final Duration PATIENCE = Duration.ofMinutes(30);
    private static final long POLL_MILLIS = 200;
    private static final int MAX_NAME_BYTES = 500;

    /** The lease that this process holds. {@link Storage#exclusively} lets it have one at a time. */
    private static volatile @Nullable Lease held;

    private final String owner = "process " + ProcessHandle.current().pid() + " of " + System.getProperty("user.name")
            + " (" + UUID.randomUUID() + ")";
    private boolean lost;
    private final FileSystem system;
    private final Path file;
    private final Timer renewals = new Timer("fairtick-lease", true);
    private boolean closed;

    /** Waits for the lease. */
    Lease(FileSystem system, Path folder) throws IOException {
        this.system = system;
        file = new Path(folder, ".lease");
        acquire();
        held = this;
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

    /** Refuses to change a file under a lease that another run has broken, as it may after a long pause of this one. */
    static void checkHeld(Path target) throws IOException {
        Lease lease = held;
        if (lease != null && target.toString().startsWith(lease.file.getParent() + "/") && !lease.isOurs()) {
            throw new IOException("another run took over " + Storage.show(lease.file.getParent())
                    + " while this one was paused: run this command again");
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        held = null;
        renewals.cancel();
        if (isOurs()) {
            system.delete(file, false);
        }
    }

    private void acquire() throws IOException {
        Instant start = Instant.now();
        Instant changed = start;
        long seen = -1;
        int refusals = 0;
        while (true) {
            try {
                write(false);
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
                            "another run, " + holder() + ", has been writing to " + Storage.show(file.getParent())
                                    + " for " + PATIENCE.toMinutes() + " minutes: run this again when it has ended",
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

    private void write(boolean overwrite) throws IOException {
        try (OutputStream out = system.create(file, overwrite)) {
            out.write(owner.getBytes(StandardCharsets.UTF_8));
        }
    }

    /** The name in the lease, or empty if there is none. */
    private String holder() throws IOException {
        try (InputStream in = system.open(file)) {
            return new String(in.readNBytes(MAX_NAME_BYTES), StandardCharsets.UTF_8);
        } catch (FileNotFoundException e) {
            return "";
        }
    }

    private synchronized boolean isOurs() throws IOException {
        lost = lost || !holder().equals(owner);
        return !lost;
    }

    private synchronized void renew() {
        try {
            if (!closed && isOurs()) {
                write(true);
            }
        } catch (IOException e) {
            // A lasting fault will also fail the holder's own writes, which report it. A passing one is retried soon.
            return;
        }
    }
}
