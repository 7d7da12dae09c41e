package dev.fairtick.cli.command;

import java.util.List;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;

/**
 * Spark starts on one core, and a query then needs a parser and a compiler that are slow to load. This loads them on
 * another core meanwhile. It touches only Java classes, since Scala's objects can deadlock when two threads start them.
 */
final class HeadStart {
    private static final List<String> CLASSES = List.of(
            "org.apache.spark.sql.catalyst.parser.SqlBaseLexer",
            "org.apache.spark.sql.catalyst.parser.SqlBaseParser",
            "org.apache.parquet.format.FileMetaData",
            "org.apache.parquet.hadoop.metadata.ParquetMetadata",
            "org.apache.parquet.format.converter.ParquetMetadataConverter");

    private HeadStart() {}

    static void forQuery() {
        Thread thread = new Thread(HeadStart::load, "fairtick-head-start");
        thread.setDaemon(true);
        thread.start();
    }

    private static void load() {
        try {
            for (String name : CLASSES) {
                Class.forName(name);
            }
            new ClassBodyEvaluator()
                    .cook("class A { long n; } long sum(Object[] all) { A a = new A();"
                            + " for (int i = 0; i < all.length; i++) { if (all[i] != null)"
                            + " a.n += ((String) all[i]).length(); }"
                            + " return a.n > 0 ? a.n : -1L; }");
        } catch (ClassNotFoundException | CompileException | LinkageError e) {
            // Another Spark may lack one of them, and its query then simply has no head start.
            return;
        }
    }
}
