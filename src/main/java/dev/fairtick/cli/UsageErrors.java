package dev.fairtick.cli;

import dev.fairtick.settings.SettingsLoader;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Says what is wrong with a command line, and what was probably meant. */
final class UsageErrors {
    private static final Pattern FLAG = Pattern.compile("--?[A-Za-z][\\w.-]*");
    private static final Pattern CHOICES = Pattern.compile("\\[([A-Z, ]+)] \\(case-insensitive\\)");

    private UsageErrors() {}

    static String explain(ParameterException error, String[] given) {
        CommandSpec command = error.getCommandLine().getCommandSpec();
        String help = "see " + command.qualifiedName() + " --help";
        if (command.parent() == null) {
            Set<String> commands = command.subcommands().keySet();
            String all = "start with one of " + String.join(", ", commands) + ", or " + help;
            return given.length == 0 || given[0].startsWith("-")
                    ? "a command must come first: " + all
                    : "there is no command " + given[0] + ": "
                            + nearest(given[0], commands)
                                    .map(UsageErrors::suggest)
                                    .orElse(all);
        }
        // A mistyped flag is often also a missing one, which is all that the parser would say.
        Set<String> flags = command.optionsMap().keySet();
        return Arrays.stream(given)
                .map(word -> word.split("=", 2)[0])
                .filter(word -> FLAG.matcher(word).matches() && !flags.contains(word))
                .findFirst()
                .map(flag -> "Unknown option " + flag + ": "
                        + meant(flag, command).map(UsageErrors::suggest).orElse(help))
                .orElseGet(() -> plain(String.valueOf(error.getMessage())) + ": " + help);
    }

    /** A setting of exactly that name, or else a flag with a like one. */
    private static Optional<String> meant(String flag, CommandSpec command) {
        String name = flag.replaceFirst("^-+", "");
        List<String> settings = SettingsLoader.keys().stream()
                .filter(key -> (key.equals(name) || key.endsWith("." + name)) && !key.contains(".columns."))
                .map(key -> "--set " + key + "=VALUE")
                .toList();
        // Of settings of one name, that of the command's own block is meant, as impact.interval is by impact.
        String stem = "--set " + command.name().substring(0, command.name().length() - 1);
        Optional<String> like = nearest("--" + name, command.optionsMap().keySet());
        return settings.isEmpty()
                        || like.filter(other -> other.startsWith("--" + name)).isPresent()
                ? like
                : settings.stream()
                        .filter(setting -> setting.startsWith(stem))
                        .findFirst()
                        .or(() -> Optional.of(String.join(" or ", settings)));
    }

    /** The name that a word begins, or is a few letters from, if there is one. */
    private static Optional<String> nearest(String word, Set<String> names) {
        String typed = word.toLowerCase(Locale.ROOT);
        ToIntFunction<String> distance = name -> name.startsWith(typed)
                ? 1
                : LevenshteinDistance.getDefaultInstance().apply(typed, name);
        return names.stream()
                .sorted()
                .filter(name -> distance.applyAsInt(name) <= Math.max(2, (name.length() - 1) / 2))
                .min(Comparator.comparingInt(distance));
    }

    private static String suggest(String meant) {
        return "did you mean " + meant + "?";
    }

    private static String plain(String message) {
        return CHOICES.matcher(message)
                .replaceAll(choices -> choices.group(1).toLowerCase(Locale.ROOT))
                .replaceFirst(
                        "Unmatched (arguments?) (at|from) index \\d+:",
                        "Unexpected $1 (put quotes around a value with spaces, and commas between a list's items):");
    }
}
