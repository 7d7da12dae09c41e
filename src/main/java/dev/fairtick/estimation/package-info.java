/** Maximum-likelihood fits, their standard errors, and the reasons to doubt them. */
@NullMarked
package dev.fairtick.estimation;

import org.jspecify.annotations.NullMarked;
