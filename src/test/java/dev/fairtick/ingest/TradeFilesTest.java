package dev.fairtick.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fairtick.book.Quote;
import dev.fairtick.book.trade.Trade;
import dev.fairtick.lake.Lakes;
import dev.fairtick.lake.Omission;
import dev.fairtick.lake.TickKind;
import dev.fairtick.lake.TradeConventions;
import dev.fairtick.settings.InputSettings;
import dev.fairtick.settings.SettingsLoader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TradeFilesTest {
    private static final String TAQ_QUOTES =
            "Time|Exchange|Symbol|Bid_Price|Bid_Size|Offer_Price|Offer_Size|Quote_Condition\n"
                    + "100000000000000|N|A|50|%d|50.01|%d|R\n";

    @TempDir
    private Path folder;

    private TradeCount count;

    @Test
    void namedColumnsAreFoundOrGiven() throws IOException {
        String trade = "A 15:00:00Z 25.5 x 100.0 sign -1 CONTINUOUS N";

        assertThat(read(
                        "a.csv",
                        "timestamp,symbol,price,size,side,exchange\n2024-03-05 10:00:00,A,25.5,100,Sell,N",
                        ""))
                .containsExactly(trade);
        assertThat(read(
                        "b.csv",
                        "Report\n\nTime;Ticker;Kurs;Qty;Side;Ex\r\n2024-03-05T15:00:00Z;A;25,5;100;-1;N\r\n",
                        "trades.columns.price = Kurs"))
                .containsExactly(trade);
        assertThat(read(
                        write("c.csv", "A,1709650800,25.5,100,S,N"),
                        options("trades.columns {symbol=1, timestamp=2, price=3, size=4, side=5, venue=6}")
                                .ofTrades()))
                .containsExactly(trade);
    }

    @Test
    void dailyTaqKeepsWhatIsVolumeAtTheVenuesOwnTimes() throws IOException {
        String rows = """
                Time|Exchange|Symbol|Sale Condition|Trade Volume|Trade Price|Trade Correction Indicator|\
                Participant Timestamp
                093000020000000|N|A|O  X|900|50|00|093000000000000
                093000020000000|N|A|   Q|900|50|00|093000000000000
                100000020000000|P|A|@F I|7|50.01|00|100000000000000
                100001000000000|D|A|@|100|50.005|00|090000000000000
                100002000000000|N|A|@4 W|200|50.3|00|
                100003000000000|N|A|@|300|5|08|100003000000000
                """;

        assertThat(read("EQY_US_ALL_TRADE_20240305.csv", rows + "END|20240305|6", ""))
                .containsExactly(
                        "A 14:30:00Z 50.0 x 900.0 sign 0 AUCTION N",
                        "A 15:00:00Z 50.01 x 7.0 sign 0 CONTINUOUS P",
                        "A 15:00:01Z 50.005 x 100.0 sign 0 OFF_EXCHANGE D",
                        "A 15:00:02Z 50.3 x 200.0 sign 0 SPECIAL N");
        assertThat(count.leftOut()).isEqualTo(Map.of(Omission.NO_VOLUME, 1L, Omission.CORRECTED, 1L));
        assertThatThrownBy(() -> read("EQY_US_ALL_TRADE_20240305.csv", rows + "END|20240305|7", ""))
                .hasMessageContaining("counts 7 rows");
        assertThat(read("EQY_US_ALL_TRADE_20240305.csv", rows, "ingest.venue = P"))
                .hasSize(1);
        assertThat(count.leftOut()).isEqualTo(Map.of(Omission.OTHER_VENUE, 5L));
    }

    @Test
    void wrdsTardisAndBinanceAreKnownByTheirHeadersOrNames() throws IOException {
        String wrds = """
                        date,time_m,ex,sym_root,sym_suffix,tr_scond,size,price,tr_corr,part_time
                        2024-03-05,10:00:00.020,N,BRK,B,@ F,100,50,0,10:00:00.001
                        2024-03-05,10:00:01,N,BRK,B,,100,50,12,""";
        assertThat(read("ctm.csv", wrds, "")).containsExactly("BRK.B 15:00:00.001Z 50.0 x 100.0 sign 0 CONTINUOUS N");
        assertThat(read(
                        "t.csv",
                        "exchange,symbol,timestamp,local_timestamp,id,side,price,amount\n"
                                + "deribit,X,1709650800000001,1709650800009000,a1,buy,6.5,0.25",
                        ""))
                .containsExactly("X 15:00:00.000001Z 6.5 x 0.25 sign 1 CONTINUOUS deribit");
        String sale = "BTC 15:00:00.001Z 6.5 x 0.25 sign -1 CONTINUOUS";
        assertThat(read("BTC-trades-2024-03-05.csv", "1,6.5,0.25,1.625,1709650800001000,True,True", ""))
                .containsExactly(sale);
        assertThat(read("BTC-aggTrades-2024-03-05.csv", "1,6.5,0.25,1,1,1709650800001,true", ""))
                .containsExactly(sale);
        assertThat(read(
                        "BTC-trades-2024-03.csv",
                        "id,price,qty,quote_qty,time,is_buyer_maker\n1,6.5,0.25,1.625,1709650800001,true",
                        ""))
                .containsExactly(sale);
    }

    @Test
    void databentoAndLobsterGiveTheAggressorsSide() throws IOException {
        String head = "ts_recv,ts_event,publisher_id,action,side,depth,price,size,flags,symbol";
        String row = "1709650800000000009,1709650800000000000,1,T,A,0,50250000000,3,0,ES";
        String sale = "ES 15:00:00Z 50.25 x 3.0 sign -1 CONTINUOUS 1";
        Path books = write(
                "mbp.csv", head + ",bid_px_00,ask_px_00,bid_sz_00,ask_sz_00\n" + row + ",50250000000,50500000000,9,9");
        write("A_2024-03-05_0_1_orderbook_1.csv", "101,1,100,1\n101,1,100,1\n101,1,100,1");

        assertThat(read("trades.csv", head + "\n" + row, "")).containsExactly(sale);
        assertThat(read(
                        Files.write(
                                folder.resolve("a.dbn"),
                                new DbnBytes(2, DbnBytes.TRADES)
                                        .sale(0, 5025, 3)
                                        .toArray()),
                        options("")))
                .containsExactly("A 15:00:00Z 50.25 x 3.0 sign -1 CONTINUOUS 2");
        assertThat(read(books, options(""))).hasSize(2).contains(sale);
        assertThat(read(books, options("").ofTrades())).containsExactly(sale);
        assertThat(read(
                        write(
                                "A_2024-03-05_0_1_message_1.csv",
                                "36000,4,1,5,1010000,-1\n36001,3,1,5,1010000,-1\n36002,6,-1,70,1005000,-1"),
                        options("").ofTrades()))
                .containsExactly(
                        "A 15:00:00Z 101.0 x 5.0 sign 1 CONTINUOUS", "A 15:00:02Z 100.5 x 70.0 sign 0 AUCTION");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,sym,type,price,size,bid,ask,bid_size,ask_size;"
                        + "#0,A,Quote,,,10,11,1,2;#1,A,Trade,11,5,,,,;#2,A,Correction,11,5,,,,",
                "time,sym,price,size,bid,ask,bid_size,ask_size;#0,A,,,10,11,1,2;#1,A,11,5,,,,",
                "time,sym,price,size,bid,ask,bid_size,ask_size;#0,A,0,0,10,11,1,2;#1,A,11,5,0,0,0,0",
                "time,sym,type,value,size;#0,A,BID,10,1;#0,A,ASK,11,2;#1,A,TRADE,11,5;#2,A,TRADE CANCELLED,11,5"
            })
    void aMixedFileGivesBothAndNoEmptyBook(String rows) throws IOException {
        assertThat(read("mixed.csv", rows.replace(';', '\n').replace("#", "170965080"), ""))
                .containsExactly("10.0 11.0 1.0 2.0", "A 15:00:01Z 11.0 x 5.0 sign 0 CONTINUOUS");
    }

    @Test
    void aLastPriceThatEveryQuoteRepeatsIsNoTrade() throws IOException {
        assertThat(read(
                        "a.csv",
                        "time,sym,bid,ask,last,volume\n1709650800,A,10,11,11,500\n1709650801,A,10,12,11,500",
                        ""))
                .containsExactly("10.0 11.0 NaN NaN", "10.0 12.0 NaN NaN");
        // It is blank until each symbol's first trade, and stays when the book is emptied.
        assertThat(read(
                        "b.csv",
                        "time,sym,bid,ask,last,volume;#0,A,10,11,,;#1,A,10,11,11,5;#2,B,1,2,,;#3,A,,,11,5"
                                .replace(';', '\n')
                                .replace("#", "170965080"),
                        ""))
                .hasSize(4)
                .noneMatch(row -> row.contains("sign"));
    }

    @Test
    void aTradeMayHaveItsQuoteBesideIt() throws IOException {
        assertThat(read("a.csv", "time,sym,bid,ask,price,size\n1709650800,A,10,11,11,5\n1709650801,A,10,12,,", ""))
                .containsExactlyInAnyOrder(
                        "A 15:00:00Z 11.0 x 5.0 sign 0 CONTINUOUS", "10.0 11.0 NaN NaN", "10.0 12.0 NaN NaN");
    }

    @ParameterizedTest
    @CsvSource({"None, CONTINUOUS", "29, SPECIAL", "16, SPECIAL", "'12,37', SPECIAL", "'F,6', AUCTION", "@6 X, AUCTION"
    })
    void onlyTheLettersOfATapeAreCodesOfTheirOwn(String condition, Trade.Kind kind) {
        assertThat(TradeConventions.USUAL.kindOf("N", condition)).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,sym,price,size,side;1709650800,A,1,1,X|line 2: the side of a trade is 'X'",
                "time,sym,price,size;1709650800,A,1,-1|line 2: a trade has the price 1.0 and the size -1.0",
                "time,sym,price,size;1709650800,A,1,1;Total,,1,2|line 3: this is no trade",
                "time,sym,type,price,size;1709650800,A,add,1,1|give it with --trades",
                "time,sym,order_id,price,size;1709650800,A,7,1,1|give it with --trades"
            })
    void whatCannotBeTakenForTradesIsNamed(String text, String message) {
        assertThatThrownBy(() -> read("a.csv", text.replace(';', '\n'), ""))
                .hasMessageContaining("a.csv")
                .hasMessageContaining(message);
    }

    @Test
    void aRunningTotalIsRefusedAndForeignConditionsAreWarnedOf() throws IOException {
        String totals = IntStream.range(0, 30)
                .mapToObj(n -> (1709650800 + n) + ",A,1," + 100 * (n + 1))
                .collect(Collectors.joining("\n"));
        Path london = write("l.csv", "time,sym,price,size,condition\n1709650800,A,1,1,AT");

        assertThatThrownBy(() -> read("a.csv", "time,sym,last,volume\n" + totals, ""))
                .hasMessageContaining("running total");
        assertThat(TickFixtures.warnings(london, "")).singleElement().asString().contains("'AT'", "trades.continuous");
        assertThat(read(london, options("trades.continuous = [at]")))
                .singleElement()
                .asString()
                .endsWith("CONTINUOUS");
    }

    @Test
    void theSizesOfQuotesAreSharesOnBothSidesOfTheDayThatTaqChangedItsUnit() throws IOException {
        String lots = TAQ_QUOTES.formatted(3, 5);
        String shares = "50.0 50.01 300.0 500.0";

        assertThat(read("BBO_20251031.csv", lots, "")).containsExactly(shares);
        assertThat(read("BBO_20251103.csv", TAQ_QUOTES.formatted(300, 500), "ingest.lot-size = 10"))
                .containsExactly(shares);
        assertThat(read("BBO_20251031.csv", lots, "ingest.lot-size = 10")).containsExactly("50.0 50.01 30.0 50.0");
        assertThat(read("BBO_20251031.csv", lots, "ingest.lot-size = 10, instruments.A.lot-size = 1"))
                .containsExactly("50.0 50.01 3.0 5.0");
        assertThat(read(
                        "nbbo.csv",
                        "date,time_m,sym_root,best_bid,best_ask,best_bidsizeshares,"
                                + "best_asksizeshares\n2020-01-02,10:00:00,A,50,50.01,300,500",
                        ""))
                .containsExactly(shares);
        Path levels = write("own.csv", "time,sym,bid1,ask1,bid_size1,ask_size1,bid_size2\n1709650800,A,50,50.01,3,5,7");
        Quote quote = TickFixtures.read(levels, "lot-size = 100").get(0).quote();
        assertThat(TickFixtures.top(quote)).isEqualTo(shares);
        // The level is in shares, and the file's own column is kept as it was.
        assertThat(quote.columns()).containsExactly(700, 7);
    }

    @Test
    void theUsualConventionsAreThoseOfTheSettings() {
        assertThat(options("").conventions().trades()).isEqualTo(TradeConventions.USUAL);
    }

    private List<String> read(String name, String text, String settings) throws IOException {
        return read(write(name, text), options(settings));
    }

    private List<String> read(Path file, IngestOptions options) throws IOException {
        try (TickFile ticks = TickFiles.open(Lakes.STORAGE, Lakes.STORAGE.resolve(file.toString()), options)) {
            count = ticks.trades();
            return Stream.generate(ticks::next)
                    .takeWhile(Objects::nonNull)
                    .map(TradeFilesTest::words)
                    .toList();
        }
    }

    private static String words(Tick tick) {
        if (tick.kind() == TickKind.QUOTES) {
            return TickFixtures.top(tick.quote());
        }
        Trade trade = Trade.in(tick.quote());
        return (tick.symbol() + " "
                        + Instant.ofEpochSecond(0, trade.nanos()).toString().substring(11) + " " + trade.price() + " x "
                        + trade.size() + " sign " + trade.sign() + " " + trade.kind() + " " + tick.venue())
                .strip();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.endsWith("\n") ? text : text + "\n");
    }

    private static IngestOptions options(String settings) {
        return InputSettings.ingest(SettingsLoader.parse("zone = America/New_York\n" + settings));
    }
}
