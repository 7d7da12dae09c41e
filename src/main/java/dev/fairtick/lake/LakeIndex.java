package dev.fairtick.lake;

import dev.fairtick.BadInputException;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.io.fs.HiveNames;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.fs.TableFormat;
import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Which stock-days a lake has, from one listing of its folders. It keeps a bit for each stock-day, and lists a day's
 * files only when asked, so that years of history take little memory. No file is opened.
 */
public final class LakeIndex {
    private final Lake lake;
    private final Predicate<String> symbols;

    /** The folders like {@code symbol=AIG} at the top of the lake. */
    private final List<Path> symbolFolders = new ArrayList<>();

    /** For each date, which of those have a folder for it. */
    private final NavigableMap<LocalDate, BitSet> symbolsByDate = new TreeMap<>();

    /** The dates that have a folder at the top of the lake, with the symbols inside. */
    private final Set<LocalDate> datesAtTop = new HashSet<>();

    private LakeIndex(Lake lake, Predicate<String> symbols) {
        this.lake = lake;
        this.symbols = symbols;
    }

    /** Lists the folders of these symbols. */
    public static LakeIndex of(Lake lake, Predicate<String> symbols) throws IOException {
        if (lake.storage().status(lake.root()).filter(FileStatus::isDirectory).isEmpty()) {
            throw new BadInputException(
                    "there is no lake at " + Storage.show(lake.root()) + ": check the path, or make one with ingest");
        }
        TableFormat.refuseWithin(lake.storage(), List.of(lake.root()));
        LakeIndex index = new LakeIndex(lake, symbols);
        for (Path folder : index.folders(lake.root())) {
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

    private void add(Path folder) throws IOException {
        if (folder.getName().startsWith(Lake.DATE)) {
            datesAtTop.add(dateOf(folder));
            symbolsByDate.putIfAbsent(dateOf(folder), new BitSet());
        } else if (isSymbolFolder(folder)) {
            for (Path inner : folders(folder)) {
                if (inner.getName().startsWith(Lake.DATE)) {
                    symbolsByDate
                            .computeIfAbsent(dateOf(inner), date -> new BitSet())
                            .set(symbolFolders.size());
                }
            }
            symbolFolders.add(folder);
        }
    }

    private Map<String, List<Path>> foldersOn(LocalDate date, Predicate<String> wanted) throws IOException {
        Map<String, List<Path>> found = new TreeMap<>();
        BiConsumer<Path, Path> add = (symbolFolder, folder) -> {
            String symbol = HiveNames.valueOf(symbolFolder.getName());
            if (wanted.test(symbol)) {
                found.computeIfAbsent(symbol, key -> new ArrayList<>()).add(folder);
            }
        };
        if (datesAtTop.contains(date)) {
            folders(new Path(lake.root(), Lake.DATE + date)).stream()
                    .filter(this::isSymbolFolder)
                    .forEach(folder -> add.accept(folder, folder));
        }
        symbolsByDate.getOrDefault(date, new BitSet()).stream()
                .mapToObj(symbolFolders::get)
                .forEach(folder -> add.accept(folder, new Path(folder, Lake.DATE + date)));
        return found;
    }

    /** An empty folder is no stock-day: it was left by a write that did not finish. */
    private Optional<StoredTicks> read(StockDay day, List<Path> folders) throws IOException {
        List<StoredTicks.Part> parts = new ArrayList<>();
        boolean present = false;
        for (Path folder : folders) {
            parts.addAll(lake.parts(folder, day.date()));
            present =
                    present || !parts.isEmpty() || !lake.storage().list(folder).isEmpty();
        }
        return present ? Optional.of(new StoredTicks(day, parts)) : Optional.empty();
    }

    private boolean isSymbolFolder(Path folder) {
        return folder.getName().startsWith(Lake.SYMBOL) && symbols.test(HiveNames.valueOf(folder.getName()));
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

    private static LocalDate dateOf(Path folder) {
        try {
            return LocalDate.parse(folder.getName().substring(Lake.DATE.length()));
        } catch (DateTimeParseException e) {
            throw new BadInputException(Storage.show(folder) + " names no date: call it like date=2013-10-07", e);
        }
    }
}
