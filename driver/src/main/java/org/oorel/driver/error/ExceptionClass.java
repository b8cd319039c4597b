package org.oorel.driver.error;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLNonTransientException;
import java.sql.SQLRecoverableException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.sql.SQLTransientConnectionException;
import java.sql.SQLTransientException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of JDBC's own exception classes.
 *
 * @param stateClass the class of SQLSTATEs for which JDBC prescribes it, if any
 */
record ExceptionClass(
    Class<? extends SQLException> type, Constructor constructor, @Nullable String stateClass) {
  @FunctionalInterface
  interface Constructor {
    SQLException create(String message, @Nullable String sqlState, int vendorCode);
  }

  private static final ExceptionClass GENERAL =
      new ExceptionClass(SQLException.class, SQLException::new, null);

  /** Subclasses come before their superclasses. */
  private static final List<ExceptionClass> SPECIFIC =
      List.of(
          new ExceptionClass(
              SQLNonTransientConnectionException.class,
              SQLNonTransientConnectionException::new,
              "08"),
          new ExceptionClass(
              SQLFeatureNotSupportedException.class, SQLFeatureNotSupportedException::new, "0A"),
          new ExceptionClass(SQLDataException.class, SQLDataException::new, "22"),
          new ExceptionClass(
              SQLIntegrityConstraintViolationException.class,
              SQLIntegrityConstraintViolationException::new,
              "23"),
          new ExceptionClass(
              SQLInvalidAuthorizationSpecException.class,
              SQLInvalidAuthorizationSpecException::new,
              "28"),
          new ExceptionClass(
              SQLTransactionRollbackException.class, SQLTransactionRollbackException::new, "40"),
          new ExceptionClass(SQLSyntaxErrorException.class, SQLSyntaxErrorException::new, "42"),
          new ExceptionClass(SQLTimeoutException.class, SQLTimeoutException::new, null),
          new ExceptionClass(
              SQLTransientConnectionException.class, SQLTransientConnectionException::new, null),
          new ExceptionClass(SQLRecoverableException.class, SQLRecoverableException::new, null),
          new ExceptionClass(SQLTransientException.class, SQLTransientException::new, null),
          new ExceptionClass(SQLNonTransientException.class, SQLNonTransientException::new, null));

  static ExceptionClass forState(@Nullable String sqlState) {
    return SPECIFIC.stream()
        .filter(candidate -> candidate.covers(sqlState))
        .findFirst()
        .orElse(GENERAL);
  }

  /** The class that a driver's exception extends. For drivers that use none, its state decides. */
  static ExceptionClass nearest(SQLException error) {
    return SPECIFIC.stream()
        .filter(candidate -> candidate.type.isInstance(error))
        .findFirst()
        .orElseGet(() -> forState(error.getSQLState()));
  }

  SQLException create(String message, @Nullable String sqlState, int vendorCode) {
    return constructor.create(message, sqlState, vendorCode);
  }

  private boolean covers(@Nullable String sqlState) {
    return stateClass != null && sqlState != null && sqlState.startsWith(stateClass);
  }
}
