package dev.fairtick.spark.query;

import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.parquet.FormatVersion;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

/**
 * Refuses a stored file from a later release as a query reads it. The tasks do this, so only the files that a query
 * needs are opened, and none by the driver.
 */
final class VersionCheck implements UDF2<String, Long, Boolean> {
    private static final long serialVersionUID = 1;

    private final Storage storage;
    private String lastFile = "";

    private VersionCheck(Storage storage) {
        this.storage = storage;
    }

    /** A condition that every row passes, unless its file is refused. */
    static Column of(Storage storage) {
        // With the file's path as its only argument, Spark would evaluate it in the driver while listing.
        return functions
                .udf(new VersionCheck(storage), DataTypes.BooleanType)
                .apply(functions.col("_metadata.file_path"), functions.col("_metadata.row_index"));
    }

    @Override
    public Boolean call(String file, Long row) throws IOException {
        if (!file.equals(lastFile)) {
            FormatVersion.check(storage, new Path(URI.create(file)));
            lastFile = file;
        }
        return true;
    }
}
