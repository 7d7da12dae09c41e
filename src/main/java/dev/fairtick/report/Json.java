package dev.fairtick.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fairtick.results.ResultRow;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The page's data, short and safe to embed. */
final class Json {
    private static final MathContext DIGITS = new MathContext(4);
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    /** JSON that no symbol can turn into markup, since it has no less-than sign. */
    static String inScript(Object data) throws IOException {
        return MAPPER.writeValueAsString(data).replace("<", "\\u003c");
    }

    /** A row's columns other than its run and fingerprint, with numbers to four digits. */
    static Map<String, @Nullable Object> object(ResultRow row) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        row.columns().stream()
                .filter(column -> !column.equals("run_id") && !column.equals("fingerprint"))
                .forEach(column -> object.put(
                        column,
                        row.get(column) instanceof Double number
                                ? rounded(number)
                                : row.get(column) instanceof LocalDate date ? date.toString() : row.get(column)));
        return object;
    }

    /** Null for what is no finite number. */
    static @Nullable BigDecimal rounded(double number) {
        if (!Double.isFinite(number)) {
            return null;
        }
        return Math.abs(number) >= 1000
                ? BigDecimal.valueOf(Math.round(number))
                : BigDecimal.valueOf(number).round(DIGITS);
    }

    static List<@Nullable BigDecimal> rounded(double[] numbers) {
        return Arrays.stream(numbers)
                .<@Nullable BigDecimal>mapToObj(Json::rounded)
                .toList();
    }
}
