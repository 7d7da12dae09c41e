package dev.fairtick.likelihood;

import dev.fairtick.Internal;
import dev.fairtick.likelihood.kernel.Kernel;
import dev.fairtick.likelihood.kernel.ScalarKernel;
import dev.fairtick.likelihood.kernel.VectorKernel;

/** Which implementation runs the inner loops. The two agree to rounding. */
public enum KernelChoice {
    /** The Vector API where the JVM has the module and the processor has wide registers, else {@link #SCALAR}. */
    VECTOR,
    /** Plain loops. */
    SCALAR;

    /** The kernel that this choice comes to in this JVM. */
    public KernelChoice resolve() {
        boolean available = this == VECTOR
                && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                && VectorKernel.isAccelerated();
        return available ? VECTOR : SCALAR;
    }

    @Internal
    public Kernel create() {
        return resolve() == VECTOR ? VectorKernel.create() : new ScalarKernel();
    }
}
