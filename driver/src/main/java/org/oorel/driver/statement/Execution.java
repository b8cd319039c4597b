package org.oorel.driver.statement;

import org.jspecify.annotations.Nullable;
import org.oorel.driver.result.Projection;
import org.oorel.driver.routine.CompiledCode;
import org.oorel.driver.value.CommandBinder;
import org.oorel.driver.value.UserTypes;

/**
 * What every execution of a plan on one connection needs, worked out once.
 *
 * @param rows how to rebuild the rows of a query
 * @param binder for a plan that is one backend statement
 * @param watched whether the backend needs the driver's help to fail that statement rightly
 */
record Execution(
    UserTypes types,
    @Nullable Projection rows,
    Projection noKeys,
    @Nullable CommandBinder binder,
    boolean watched,
    CompiledCode code) {}
