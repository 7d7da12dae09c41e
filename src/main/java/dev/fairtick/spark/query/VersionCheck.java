package dev.fairtick.spark.query;

import dev.fairtick.results.Results;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

/**
 * Refuses a result file from a later release as a query reads it. The tasks do this, so only the files that a query
 * needs are opened, and none by the driver.
 */
final class VersionCheck implements UDF2<String, Long, Boolean> {
    private static final long serialVersionUID = 1;

    private final Results results;
    private String lastFile = "";

    private VersionCheck(Results results) {
        this.results = results;
    }

    /** A condition that every row passes, unless its file is refused. */
    static Column of(Results results) {
        // With the file's path as its only argument, Spark would evaluate it in the driver while listing.
        return functions
                .udf(new VersionCheck(results), DataTypes.BooleanType)
                .apply(functions.col("_metadata.file_path"), functions.col("_metadata.row_index"));
    }

    @Override
    public Boolean call(String file, Long row) throws IOException {
        if (!file.equals(lastFile)) {
            results.verify(new Path(URI.create(file)));
            lastFile = file;
        }
        return true;
    }
}
