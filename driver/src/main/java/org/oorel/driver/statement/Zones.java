package org.oorel.driver.statement;

import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.Temporal;
import java.util.Calendar;

/** Converts between JDBC's instants and the dates and times that a calendar shows for them. */
@SuppressWarnings("JavaUtilDate") // The classes that JDBC has always taken.
final class Zones {
  private Zones() {}

  static Temporal shownBy(Calendar calendar, java.util.Date value) {
    Instant instant =
        value instanceof Timestamp exact
            ? exact.toInstant()
            : Instant.ofEpochMilli(value.getTime());
    LocalDateTime shown = LocalDateTime.ofInstant(instant, calendar.getTimeZone().toZoneId());
    if (value instanceof Date) {
      return shown.toLocalDate();
    }
    return value instanceof Time ? shown.toLocalTime() : shown;
  }

  static Instant instantOf(LocalDateTime shown, Calendar calendar) {
    return shown.atZone(calendar.getTimeZone().toZoneId()).toInstant();
  }
}
