package dev.fairtick.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import dev.fairtick.BadInputException;
import dev.fairtick.io.fs.Storage;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Reads a settings file from a local path, or else from a Hadoop path such as {@code hdfs:///conf/desk.conf}. */
final class SettingsFiles {
    private static final String SPARK_PREFIX = "spark.hadoop.";
    private static final int MAX_BYTES = 16 << 20;
    private static final int MAX_INCLUDES = 20;
    private static final ConfigParseOptions HOCON =
            ConfigParseOptions.defaults().setSyntax(ConfigSyntax.CONF).setAllowMissing(false);

    /** Looks for an included file beside the one that names it. */
    private record Beside(Storage storage, Path file, int depth) implements ConfigIncluder {
        @Override
        public ConfigIncluder withFallback(ConfigIncluder fallback) {
            return this;
        }

        @Override
        public ConfigObject include(ConfigIncludeContext context, String name) {
            if (depth == MAX_INCLUDES) {
                throw new BadInputException(Storage.show(file) + " includes itself: remove that line");
            }
            return parse(storage, new Path(file.getParent(), name.endsWith(".conf") ? name : name + ".conf"), depth + 1)
                    .root();
        }
    }

    private SettingsFiles() {}

    static Config parse(String name) {
        File local = new File(name);
        if (local.isFile()) {
            return ConfigFactory.parseFile(local, HOCON);
        }
        Storage storage = new Storage(hadoopSettings());
        return parse(storage, storage.resolve(name), 0);
    }

    private static Config parse(Storage storage, Path file, int depth) {
        try {
            if (storage.status(file).filter(FileStatus::isFile).isEmpty()) {
                throw new BadInputException("there is no settings file " + Storage.show(file) + ": check --config");
            }
            if (storage.length(file) > MAX_BYTES) {
                throw new BadInputException(Storage.show(file) + " is too large for settings: check --config");
            }
            try (Reader text = new InputStreamReader(storage.open(file), StandardCharsets.UTF_8)) {
                return ConfigFactory.parseReader(
                        text,
                        HOCON.setOriginDescription(Storage.show(file)).setIncluder(new Beside(storage, file, depth)));
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "the settings file " + Storage.show(file) + " cannot be read (" + e.getMessage()
                            + "): check --config",
                    e);
        }
    }

    /** Those that Spark will have. It has not started yet, as the settings decide how it does. */
    private static Configuration hadoopSettings() {
        Configuration configuration = new Configuration();
        System.getProperties().stringPropertyNames().stream()
                .filter(key -> key.startsWith(SPARK_PREFIX))
                .forEach(key -> configuration.set(key.substring(SPARK_PREFIX.length()), System.getProperty(key)));
        return configuration;
    }
}
