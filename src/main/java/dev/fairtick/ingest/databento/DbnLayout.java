package dev.fairtick.ingest.databento;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The fields of the DBN records that are read, under the names that they have in Databento's CSV. */
enum DbnLayout {
    MBO(
            Set.of(0),
            Set.of(0xa0),
            0,
            "order_id:U64 price:PRICE size:U32 flags:U8 channel_id:U8 action:CHAR"
                    + " side:CHAR ts_recv:U64 -:U32 sequence:U32"),
    TRADES(Set.of(4), Set.of(0), 0, Fields.BY_PRICE),
    MBP_1(Set.of(1, 3), Set.of(1, 0xc5), 1, Fields.BY_PRICE),
    MBP_10(Set.of(2), Set.of(10), 10, Fields.BY_PRICE),
    CMBP_1(
            Set.of(14, 17),
            Set.of(0xb1, 0xc2),
            1,
            "price:PRICE size:U32 action:CHAR side:CHAR flags:U8 -:U8 ts_recv:U64 -:U64"),
    BBO(Set.of(18, 19), Set.of(0xc3, 0xc4), 1, Fields.SAMPLED),
    CBBO(Set.of(15, 16), Set.of(0xc0, 0xc1), 1, Fields.SAMPLED),
    STATUS(
            Set.of(11),
            Set.of(0x12),
            0,
            "ts_recv:U64 action:U16 reason:U16 trading_event:U16 is_trading:CHAR is_quoting:CHAR -:U64");

    /** The types of fields. A price is a signed count of billionths. */
    enum Type {
        U8(1),
        CHAR(1),
        U16(2),
        U32(4),
        U64(8),
        PRICE(8);

        final int bytes;

        Type(int bytes) {
            this.bytes = bytes;
        }
    }

    /** A field, and the byte of its record at which it starts. */
    record Slot(String name, Type type, int at) {}

    /** Each field is a name and a type, in the order of their bytes. One that is named "-" is not read. */
    private static final class Fields {
        static final String HEADER = "-:U8 rtype:U8 publisher_id:U16 instrument_id:U32 ts_event:U64 ";
        static final String BY_PRICE =
                "price:PRICE size:U32 action:CHAR side:CHAR flags:U8 depth:U8 ts_recv:U64 -:U32 sequence:U32";
        static final String SAMPLED = "price:PRICE size:U32 -:U8 side:CHAR flags:U8 -:U8 ts_recv:U64 -:U64";
        static final String LEVEL = " bid_px_#:PRICE ask_px_#:PRICE bid_sz_#:U32 ask_sz_#:U32 ";
    }

    @SuppressWarnings("ImmutableEnumChecker") // It is made by Set.of, as the next one is.
    private final Set<Integer> schemas;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<Integer> recordTypes;

    private final int levels;
    private final String fields;

    DbnLayout(Set<Integer> schemas, Set<Integer> recordTypes, int levels, String fields) {
        this.schemas = schemas;
        this.recordTypes = recordTypes;
        this.levels = levels;
        this.fields = fields;
    }

    static Optional<DbnLayout> ofSchema(int schema) {
        return Arrays.stream(values())
                .filter(layout -> layout.schemas.contains(schema))
                .findFirst();
    }

    static Optional<DbnLayout> ofRecord(int type) {
        return Arrays.stream(values()).filter(layout -> layout.has(type)).findFirst();
    }

    /** What a schema that is not read holds, for messages. */
    static String contentOf(int schema) {
        return switch (schema) {
            case 5, 6, 7, 8, 13 -> "bars";
            case 9 -> "definitions of instruments";
            case 10 -> "statistics";
            case 12 -> "auction imbalances";
            default -> "records of another kind";
        };
    }

    boolean has(int recordType) {
        return recordTypes.contains(recordType);
    }

    /** Every field, with those that are not read. */
    List<Slot> slots() {
        // A consolidated level ends with the venues of its two sides, where another has their counts of orders.
        String ending = this == CMBP_1 || this == CBBO ? "bid_pb_#:U16 -:U16 ask_pb_#:U16 -:U16" : "-:U64";
        StringBuilder all = new StringBuilder(Fields.HEADER + fields);
        for (int level = 0; level < levels; level++) {
            all.append((Fields.LEVEL + ending).replace("#", "0" + level));
        }
        List<Slot> slots = new ArrayList<>();
        int at = 0;
        for (String field : all.toString().split(" ", -1)) {
            Type type = Type.valueOf(field.substring(field.indexOf(':') + 1));
            slots.add(new Slot(field.substring(0, field.indexOf(':')), type, at));
            at += type.bytes;
        }
        return slots;
    }
}
