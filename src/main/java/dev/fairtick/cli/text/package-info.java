/** What the commands print: tables, CSV and JSON, and summaries of fits. */
@Internal
@NullMarked
package dev.fairtick.cli.text;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
