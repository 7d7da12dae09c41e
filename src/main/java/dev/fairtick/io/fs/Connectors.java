package dev.fairtick.io.fs;

import dev.fairtick.Causes;
import java.util.Locale;
import java.util.Optional;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.util.VersionInfo;

/** Names the connector that a kind of URL needs. */
final class Connectors {
    private Connectors() {}

    /** What to do, if this error says that the class of a file system is missing. */
    static Optional<String> cureFor(String url, Throwable error) {
        boolean missing = Causes.of(error)
                .anyMatch(cause -> cause instanceof UnsupportedFileSystemException
                        || cause instanceof ClassNotFoundException
                        || cause instanceof NoClassDefFoundError);
        if (!missing) {
            return Optional.empty();
        }
        String scheme = url.substring(0, Math.max(0, url.indexOf(':'))).toLowerCase(Locale.ROOT);
        String connector =
                switch (scheme) {
                    case "s3a", "s3", "s3n" -> "org.apache.hadoop:hadoop-aws:" + VersionInfo.getVersion();
                    case "abfs", "abfss", "wasb", "wasbs" ->
                        "org.apache.hadoop:hadoop-azure:" + VersionInfo.getVersion();
                    case "gs" -> "com.google.cloud.bigdataoss:gcs-connector:VERSION";
                    default -> "";
                };
        if (connector.isEmpty()) {
            return Optional.of("no connector for '" + scheme
                    + ":' is installed: correct the URL, or add one to FAIRTICK_CLASSPATH");
        }
        return Optional.of("the connector " + connector + " is missing: add it and its dependencies to"
                + " FAIRTICK_CLASSPATH, or run jobs/submit --packages " + connector + " -- COMMAND"
                + (scheme.matches("s3n?") ? ", and start the URL with s3a://" : ""));
    }
}
