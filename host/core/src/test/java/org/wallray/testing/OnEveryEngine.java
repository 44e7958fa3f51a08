package org.wallray.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a test once for each of the {@link Solvers}. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@EnumSource(Solvers.class)
public @interface OnEveryEngine {}
