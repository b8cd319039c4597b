package org.oorel.driver.forwarding;

import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;
import org.oorel.driver.misuse.Misuse;

/** The rule of {@link Wrapper}: oorel's own object first, then whatever the backend offers. */
public final class Wrappers {
  private Wrappers() {}

  public static <T> T unwrap(Wrapper self, @Nullable Wrapper backend, Class<T> type)
      throws SQLException {
    if (type.isInstance(self)) {
      return type.cast(self);
    }
    if (backend == null) {
      throw Misuse.INVALID_ARGUMENT.because("This object wraps no %s.", type.getName());
    }
    return type.isInstance(backend) ? type.cast(backend) : backend.unwrap(type);
  }

  public static boolean isWrapperFor(Wrapper self, @Nullable Wrapper backend, Class<?> type)
      throws SQLException {
    return type.isInstance(self)
        || (backend != null && (type.isInstance(backend) || backend.isWrapperFor(type)));
  }
}
