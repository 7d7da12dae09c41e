package dev.fairtick.spark.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.book.Quote;
import dev.fairtick.ingest.Tick;
import dev.fairtick.lake.TickDay;
import dev.fairtick.lake.TickKind;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MergedRunsTest {
    @Property(tries = 100, seed = "14")
    void runsOfAnySizesGiveWhatOneStableSortWould(@ForAll long seed) {
        Random random = new Random(seed);
        List<TickRun> runs = new ArrayList<>();
        List<Tick> all = new ArrayList<>();
        for (int number = 0; number < 12; number++) {
            TickDay day = new TickDay("S" + random.nextInt(2), LocalDate.EPOCH, TickKind.QUOTES);
            TickRun run = new TickRun(day, number / 4, number, 0);
            int start = random.nextInt(20);
            for (int n = random.nextInt(30); n >= 0; n--) {
                Quote quote = Quote.of(start + random.nextInt(6), random.nextInt(2), all.size(), 0, 0, 0);
                Tick.Origin origin = new Tick.Origin("", "");
                run.add(origin, quote, false);
                all.add(new Tick(day.symbol(), day.date(), day.kind(), origin, quote, false));
            }
            runs.add(run.sealed());
        }
        runs.sort(Comparator.comparing(TickRun::key));
        all.sort(Comparator.comparing(Tick::symbol)
                .thenComparing(tick -> tick.quote().nanos())
                .thenComparing(tick -> tick.quote().seq()));

        List<String> merged = new ArrayList<>();
        MergedRuns ticks = new MergedRuns(runs.iterator());
        for (TickDay day = ticks.nextDay(); day != null; day = ticks.nextDay()) {
            for (TickRow row = ticks.next(); row != null; row = ticks.next()) {
                merged.add(day.symbol() + " " + row.quote().bid());
            }
        }

        assertThat(merged)
                .isEqualTo(all.stream()
                        .map(tick -> tick.symbol() + " " + tick.quote().bid())
                        .toList());
    }
}
