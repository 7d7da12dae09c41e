package dev.fairtick.io.fs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fairtick.BadInputException;
import dev.fairtick.FaultyFileSystem;
import dev.fairtick.ingest.TickFiles;
import dev.fairtick.ingest.TickFixtures;
import dev.fairtick.io.parquet.ParquetSource;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StorageTest {
    @TempDir
    private java.nio.file.Path folder;

    private final Storage storage = new Storage(withFaults());

    @AfterEach
    void mend() {
        FaultyFileSystem.mend();
    }

    @Test
    void aChecksumGoesWithItsFile() throws IOException {
        Path file = storage.resolve(folder.resolve("a").toString());
        LocalFileSystem hadoop = FileSystem.getLocal(new Configuration());
        hadoop.create(file).close();
        assertThat(folder.resolve(".a.crc")).exists();

        storage.write(file, "new");
        assertThat(folder.toFile().list()).containsExactly("a");
        hadoop.create(file).close();
        storage.delete(file);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFileOutOfReachIsNotCalledDamaged() throws IOException {
        Path file = storage.resolve(FaultyFileSystem.url(Files.writeString(folder.resolve("away.csv"), "text")));
        assertThatThrownBy(() -> new ParquetSource(storage, file)).hasMessageContaining("corrupt");
        FaultyFileSystem.failToOpen("away");

        for (ThrowingCallable reader : List.<ThrowingCallable>of(
                () -> new ParquetSource(storage, file),
                () -> TickFiles.open(storage, file, TickFixtures.options("")))) {
            assertThatThrownBy(reader)
                    .hasMessageContainingAll("away.csv cannot be reached", "the disk is away")
                    .hasMessageNotContainingAny("corrupt", "delete", "fetch");
        }
    }

    @Test
    void aRunThatHasLostItsLeaseWritesNothingAndLeavesTheNewOwnersAlone() {
        Path results = storage.resolve(FaultyFileSystem.url(folder));

        assertThatThrownBy(() -> storage.exclusively(results, held -> {
                    assertThat(folder.resolve(".lease"))
                            .content()
                            .contains("process " + ProcessHandle.current().pid());
                    Files.writeString(folder.resolve(".lease"), "another");
                    storage.write(new Path(held, "a"), "text");
                }))
                .hasMessageContaining("another run took over");
        assertThat(folder.toFile().list()).containsExactly(".lease");
    }

    @ParameterizedTest
    @CsvSource({
        "s3a://bucket/lake, hadoop-aws",
        "s3://bucket/lake, s3a://",
        "gs://bucket/lake, gcs-connector",
        "xyz://a/b, 'xyz:'"
    })
    void aMissingConnectorIsNamed(String url, String cure) {
        assertThatThrownBy(() -> storage.resolve(url))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("connector", cure);
    }

    private static Configuration withFaults() {
        Configuration configuration = new Configuration();
        configuration.set("fs.faulty.impl", FaultyFileSystem.class.getName());
        return configuration;
    }
}
