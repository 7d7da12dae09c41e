package dev.fairtick.spark.runtime;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * An RDD whose values are held as bytes wherever Spark stores or sends them. Its results are then the same under any
 * {@code spark.serializer}. That matters in a caller's own session, as Kryo cannot make records.
 *
 * @param <T> the type of the values, which Java's serialisation must be able to write
 */
public record PackedRdd<T>(JavaRDD<byte[]> bytes) {
    /** One task for each item. A task is sent only its own. */
    public static <T> PackedRdd<T> tasks(Cluster cluster, List<T> items) {
        return new PackedRdd<>(cluster.tasks(items.stream().map(PackedRdd::pack).toList()));
    }

    public static <T> PackedRdd<T> of(JavaRDD<T> values) {
        return new PackedRdd<>(values.map(PackedRdd::pack));
    }

    /** The values, for steps that stay within a task. */
    @SuppressWarnings("unchecked") // Only values of T were packed.
    public JavaRDD<T> values() {
        return bytes.map(packed -> (T) unpack(packed, Object.class));
    }

    @SuppressWarnings("unchecked")
    public List<T> collect() {
        return bytes.collect().stream()
                .map(packed -> (T) unpack(packed, Object.class))
                .toList();
    }

    /** Keeps the values on the executors' disks once they have been computed, until {@link #release}. */
    public PackedRdd<T> keptOnDisk() {
        bytes.persist(StorageLevel.DISK_ONLY());
        return this;
    }

    public void release() {
        bytes.unpersist(false);
    }

    public static byte[] pack(Object value) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(packed)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    public static <T> T unpack(byte[] packed, Class<T> type) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(packed))) {
            return type.cast(in.readObject());
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("the driver and the executors must have the same Fairtick jar", e);
        }
    }
}
