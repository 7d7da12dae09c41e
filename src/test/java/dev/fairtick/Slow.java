package dev.fairtick;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/**
 * Puts a test, or a class of them, in the second tier, which plain {@code mvn verify} leaves out. jqwik reads only its
 * own tags, so a property takes {@code @net.jqwik.api.Tag("slow")} instead.
 */
@Tag("slow")
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Slow {}
