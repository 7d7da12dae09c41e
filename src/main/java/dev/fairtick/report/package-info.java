/** The result tables as one HTML page. Java chooses and packs the data, and the page's script draws it. */
@NullMarked
package dev.fairtick.report;

import org.jspecify.annotations.NullMarked;
