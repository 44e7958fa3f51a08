package org.wallray.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a test once for each of the {@link Solvers} that differ in three dimensions. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@EnumSource(
    value = Solvers.class,
    names = {"JAVA", "ATOMIC", "ATOMIC_32"})
public @interface OnEverySpaceEngine {}
