package dev.fairtick.spark.source;

import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.fs.TableFormat;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.catalog.HiveTableRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import scala.runtime.BoxedUnit;

/** Finds the folders that a DataFrame reads as plain Parquet files, through whatever views and joins. */
final class PlainFolders {
    private PlainFolders() {}

    /** Refuses rows that come from the folders of a Delta or Iceberg table, without its connector. */
    static void refuseTableFormats(Storage storage, Dataset<Row> rows) throws IOException {
        List<Path> folders = new ArrayList<>();
        rows.queryExecution().analyzed().foreach(step -> {
            folders.addAll(foldersOf(step));
            return BoxedUnit.UNIT;
        });
        TableFormat.refuseWithin(storage, folders);
    }

    /** Delta's connector reads with a subclass of Spark's Parquet format, so only the class itself is plain. */
    private static List<Path> foldersOf(LogicalPlan step) {
        if (step instanceof HiveTableRelation hive
                && String.valueOf(hive.tableMeta().storage().inputFormat()).contains("MapredParquetInputFormat")) {
            return List.of(new Path(hive.tableMeta().location()));
        }
        if (step instanceof LogicalRelation source
                && source.relation() instanceof HadoopFsRelation files
                && files.fileFormat().getClass() == ParquetFileFormat.class) {
            return source.catalogTable().isDefined()
                    ? List.of(new Path(source.catalogTable().get().location()))
                    : Stream.of(files.inputFiles())
                            .limit(1)
                            .map(file -> new Path(URI.create(file)).getParent())
                            .toList();
        }
        return List.of();
    }
}
