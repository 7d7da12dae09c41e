package dev.fairtick.io.fs;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** Folder names of the form {@code key=value}, with the value escaped as Hive and Spark do it. */
public final class HiveNames {
    private HiveNames() {}

    /** Escapes a value, so that it is part of one name whatever it holds. */
    public static String escape(String value) {
        StringBuilder name = new StringBuilder();
        value.chars().forEach(next -> {
            boolean plain = next > 127 || Character.isLetterOrDigit(next) || ".-_".indexOf(next) >= 0;
            name.append(plain ? String.valueOf((char) next) : String.format(Locale.ROOT, "%%%02X", next));
        });
        return name.toString();
    }

    /** The key in a folder's name, in lower case; empty if it has none. */
    public static String keyOf(String name) {
        return name.substring(0, Math.max(0, name.indexOf('='))).toLowerCase(Locale.ROOT);
    }

    /** The value in a folder's name. */
    public static String valueOf(String name) {
        String escaped = name.substring(name.indexOf('=') + 1);
        return URLDecoder.decode(
                escaped.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    /** The value of the nearest folder above a file that has this key. */
    public static Optional<String> valueAbove(Path file, String key) {
        return Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
                .map(Path::getName)
                .filter(name -> name.regionMatches(true, 0, key + "=", 0, key.length() + 1))
                .findFirst()
                .map(HiveNames::valueOf);
    }
}
