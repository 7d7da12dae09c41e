package dev.fairtick.lake;

import dev.fairtick.BadInputException;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.io.fs.HiveNames;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.fs.TableFormat;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Which stock-days a lake has, from one listing of its folders. It keeps a bit for each stock-day, and lists a day's
 * files only when asked, so that years of history take little memory. No file is opened.
 */
public final class LakeIndex {
    /** The folders that cut one feed into pieces. */
    private static final Pattern PIECE =
            Pattern.compile("(?i)(year|month|hour|minute|session|part|chunk|bucket|batch)=.*");

    private final Lake lake;
    private final ColumnMapping columns;
    private final Predicate<String> symbols;

    /** The folders like {@code symbol=AIG} that have dates within them. */
    private final List<Path> symbolFolders = new ArrayList<>();

    /** For each date, by the way from a symbol's folder down to the date's: which of those have such a folder. */
    private final NavigableMap<LocalDate, Map<String, BitSet>> symbolsByDate = new TreeMap<>();

    /** The folders of each date that have symbols within them. */
    private final Map<LocalDate, List<Path>> dateFolders = new HashMap<>();

    /** The keys that could be of a symbol or a date, and give way to a better one, as instrument= does to symbol=. */
    private final Set<String> outranked = new HashSet<>();

    private LakeIndex(Lake lake, ColumnMapping columns, Predicate<String> symbols) {
        this.lake = lake;
        this.columns = columns;
        this.symbols = symbols;
    }

    /** Lists the folders of these symbols. They go by the names that the columns of a symbol and a date may have. */
    public static LakeIndex of(Lake lake, ColumnMapping columns, Predicate<String> symbols) throws IOException {
        if (lake.storage().status(lake.root()).filter(FileStatus::isDirectory).isEmpty()) {
            throw new BadInputException(
                    "there is no lake at " + Storage.show(lake.root()) + ": check the path, or make one with ingest");
        }
        TableFormat.refuseWithin(lake.storage(), List.of(lake.root()));
        LakeIndex index = new LakeIndex(lake, columns, symbols);
        index.chooseKeys();
        for (Path folder : index.nearest(lake.root(), Field.SYMBOL, Field.DATE)) {
            index.add(folder);
        }
        return index;
    }

    /** The dates that have a folder, which may be empty. */
    public NavigableSet<LocalDate> dates() {
        return Collections.unmodifiableNavigableSet(symbolsByDate.navigableKeySet());
    }

    /** The stock-days of a date whose symbols are wanted, by symbol. */
    public List<StoredTicks> on(LocalDate date, Predicate<String> wanted) throws IOException {
        List<StoredTicks> stocks = new ArrayList<>();
        for (Map.Entry<String, List<Path>> stock : foldersOn(date, wanted).entrySet()) {
            read(new StockDay(stock.getKey(), date), stock.getValue()).ifPresent(stocks::add);
        }
        return stocks;
    }

    /** The first of the stock-days that {@link #on} would give, without listing the others. */
    public Optional<StoredTicks> firstOn(LocalDate date, Predicate<String> wanted) throws IOException {
        for (Map.Entry<String, List<Path>> stock : foldersOn(date, wanted).entrySet()) {
            Optional<StoredTicks> ticks = read(new StockDay(stock.getKey(), date), stock.getValue());
            if (ticks.isPresent()) {
                return ticks;
            }
        }
        return Optional.empty();
    }

    /** Goes down the first folder of each level, to see which keys the lake has. */
    private void chooseKeys() throws IOException {
        List<String> keys = new ArrayList<>();
        Optional<Path> level = Optional.of(lake.root());
        while (level.isPresent() && !keys.containsAll(List.of("symbol", "date"))) {
            level = folders(level.get()).stream()
                    .filter(folder -> isLevel(folder.getName()))
                    .findFirst();
            level.ifPresent(folder -> keys.add(HiveNames.keyOf(folder.getName())));
        }
        for (Field field : List.of(Field.SYMBOL, Field.DATE)) {
            List<String> ranked = columns.folderKeys(field)
                    .map(key -> key.toLowerCase(Locale.ROOT))
                    .distinct()
                    .filter(keys::contains)
                    .toList();
            if (ranked.containsAll(Field.SYMBOL.names()) && !columns.named().containsKey(field)) {
                throw new BadInputException(Storage.show(lake.root())
                        + " has folders of both symbol= and ticker=: name the stock's in lake.columns.symbol");
            }
            ranked.stream().skip(1).forEach(outranked::add);
        }
    }

    private boolean isFolderOf(Field field, String name) {
        String key = HiveNames.keyOf(name);
        return !outranked.contains(key) && columns.folderKeys(field).anyMatch(key::equalsIgnoreCase);
    }

    private static boolean isLevel(String name) {
        return name.contains("=") && Character.isLetter(name.charAt(0));
    }

    private void add(Path folder) throws IOException {
        if (isFolderOf(Field.DATE, folder.getName())) {
            LocalDate date = DateFolders.of(folder);
            dateFolders.computeIfAbsent(date, key -> new ArrayList<>()).add(folder);
            symbolsByDate.putIfAbsent(date, new HashMap<>());
        } else if (symbols.test(HiveNames.valueOf(folder.getName()))) {
            for (Path inner : nearest(folder, Field.DATE)) {
                symbolsByDate
                        .computeIfAbsent(DateFolders.of(inner), date -> new HashMap<>())
                        .computeIfAbsent(
                                inner.toString().substring(folder.toString().length()), way -> new BitSet())
                        .set(symbolFolders.size());
            }
            symbolFolders.add(folder);
        }
    }

    private Map<String, List<Path>> foldersOn(LocalDate date, Predicate<String> wanted) throws IOException {
        Map<String, List<Path>> found = new TreeMap<>();
        BiConsumer<Path, Path> add = (symbolFolder, folder) -> {
            String symbol = HiveNames.valueOf(symbolFolder.getName());
            if (wanted.test(symbol) && symbols.test(symbol)) {
                found.computeIfAbsent(symbol, key -> new ArrayList<>()).add(folder);
            }
        };
        for (Path top : dateFolders.getOrDefault(date, List.of())) {
            nearest(top, Field.SYMBOL).forEach(folder -> add.accept(folder, folder));
        }
        symbolsByDate
                .getOrDefault(date, Map.of())
                .forEach((way, present) -> present.stream()
                        .mapToObj(symbolFolders::get)
                        .forEach(folder -> add.accept(folder, new Path(folder + way))));
        return found;
    }

    /** An empty folder is no stock-day: it was left by a write that did not finish. */
    private Optional<StoredTicks> read(StockDay day, List<Path> folders) throws IOException {
        refuseTwoFeeds(day, folders, this::otherLevels);
        List<StoredTicks.Part> parts = new ArrayList<>();
        boolean present = false;
        for (Path folder : folders.stream().sorted().toList()) {
            parts.addAll(lake.parts(folder, day.date()));
            present =
                    present || !parts.isEmpty() || !lake.storage().list(folder).isEmpty();
        }
        refuseTwoFeeds(
                day,
                parts.size() < 2
                        ? List.of()
                        : parts.stream().map(part -> new Path(part.location())).toList(),
                LakeIndex::feedLevels);
        return present ? Optional.of(new StoredTicks(day, parts)) : Optional.empty();
    }

    /** Folders such as {@code source=taq} and {@code source=itch} would give the same events twice. */
    private static void refuseTwoFeeds(StockDay day, List<Path> paths, Function<Path, Set<String>> feed) {
        Path other = paths.stream()
                .skip(1)
                .filter(path -> !feed.apply(path).equals(feed.apply(paths.get(0))))
                .findFirst()
                .orElse(null);
        if (other != null) {
            throw new BadInputException(day.symbol() + " on " + day.date() + " is in both " + Storage.show(paths.get(0))
                    + " and " + Storage.show(other) + ", which may be two feeds of one book: give --input one"
                    + " of them, or ingest them into a lake");
        }
    }

    /** Below a stock-day's folder, only these names are taken to tell feeds apart. */
    private static Set<String> feedLevels(Path file) {
        return Stream.of("source", "feed", "vendor", "provider", "dataset")
                .flatMap(key -> HiveNames.valueAbove(file, key).stream())
                .collect(Collectors.toSet());
    }

    /** The names above a folder that may tell feeds apart. Venues have a check of their own, on the rows. */
    private Set<String> otherLevels(Path folder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .map(Path::getName)
                .filter(name -> !PIECE.matcher(name).matches()
                        && Stream.of(Field.SYMBOL, Field.DATE, Field.VENUE).noneMatch(field -> isFolderOf(field, name)))
                .collect(Collectors.toSet());
    }

    /**
     * The folders of these fields that are nearest below a folder, through any others that are named like key=value.
     */
    private List<Path> nearest(Path parent, Field... fields) throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path folder : folders(parent)) {
            String name = folder.getName();
            if (Arrays.stream(fields).anyMatch(field -> isFolderOf(field, name))) {
                found.add(folder);
            } else if (isLevel(name)) {
                found.addAll(nearest(folder, fields));
            }
        }
        return found;
    }

    /** Refuses a folder that is a Delta or Iceberg table of its own, as each symbol's may be. */
    private List<Path> folders(Path parent) throws IOException {
        List<Path> folders = lake.storage().listAll(parent).stream()
                .filter(FileStatus::isDirectory)
                .map(FileStatus::getPath)
                .toList();
        if (folders.stream().anyMatch(TableFormat::mayBeLog)) {
            TableFormat.refuseAt(lake.storage(), parent);
        }
        return folders;
    }
}
