package org.oorel.driver.value;

import static org.oorel.driver.value.ParameterBinder.required;
import static org.oorel.driver.value.ParameterBinder.setterOf;

import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.Slot;
import org.oorel.driver.error.SqlExceptions;
import org.oorel.driver.misuse.Misuse;
import org.oorel.refusal.Problem;
import org.oorel.rewriter.backend.Gap;
import org.oorel.rewriter.plan.Command;

/** Binds the parameters of a rewritten statement, which may use each any number of times. */
public final class CommandBinder {
  /** The types of a NULL that say nothing about the scalar which takes its place. */
  private static final Set<Integer> OBJECT_TYPES =
      Set.of(Types.STRUCT, Types.REF, Types.DISTINCT, Types.JAVA_OBJECT);

  private final Command command;
  private final UserTypes types;
  private final Command.ParameterSlot[] slots;

  /** Whether decimals and dates take the forms of {@link LooseValues}. */
  private final boolean loose;

  private final boolean timesAsText;

  /** Whether a NUMBER is a decimal of some fixed size. */
  private final boolean fixedPoint;

  /** By slot, one of {@link Types}. */
  private final int[] nullTypes;

  /** By parameter, less one: the positions of its slots, from 0. */
  private final int[][] positions;

  /** By parameter, less one; null for a scalar. */
  private final @Nullable Disassembler[] disassemblers;

  public CommandBinder(Command command, UserTypes types) {
    this.command = command;
    this.types = types;
    this.loose = types.backend().lacks(Gap.DECIMALS_AND_DATES);
    this.timesAsText = types.backend().lacks(Gap.FRACTIONS_IN_PARAMETERS);
    this.fixedPoint =
        !loose && !types.backend().spellings().holds(BigDecimal.ONE.movePointLeft(1000));
    this.slots = command.slots().toArray(Command.ParameterSlot[]::new);
    this.nullTypes = new int[slots.length];
    this.disassemblers = new Disassembler[command.parameterTypes().size()];
    this.positions = new int[disassemblers.length][];
    List<IntStream.Builder> found =
        Stream.generate(IntStream::builder).limit(positions.length).toList();
    for (int position = 0; position < slots.length; position++) {
      ScalarType type = slots[position].type();
      nullTypes[position] =
          type.kind() == ScalarType.Kind.UNKNOWN ? Types.NULL : JdbcType.of(type).code();
      found.get(slots[position].index() - 1).add(position);
    }
    for (int i = 0; i < positions.length; i++) {
      positions[i] = found.get(i).build().toArray();
      if (JdbcType.isObjectRelational(command.parameterTypes().get(i))) {
        disassemblers[i] =
            new Disassembler(
                types,
                command,
                i + 1,
                Arrays.stream(positions[i]).mapToObj(position -> slots[position]).toList());
      }
    }
  }

  public void bind(PreparedStatement target, List<@Nullable Argument> arguments)
      throws SQLException {
    for (int index = 1; index <= positions.length; index++) {
      Argument argument = required(arguments, index);
      Disassembler disassembler = disassemblers[index - 1];
      if (argument instanceof Argument.Computed computed) {
        for (int position : positions[index - 1]) {
          bindComputed(target, position + 1, slots[position], computed.value());
        }
      } else if (disassembler != null) {
        bindParts(
            target,
            positions[index - 1],
            argument,
            disassembler.takeApart(ParameterBinder.valueOf(argument)));
      } else {
        Object value = ParameterBinder.valueOf(argument);
        if (value instanceof ObjectValue
            || value instanceof RecordValue
            || value instanceof CollectionValue) {
          ParameterBinder.refuseObject(index, value);
        }
        for (int position : positions[index - 1]) {
          bindScalar(target, position + 1, slots[position].type(), argument);
        }
      }
    }
  }

  private void bindParts(
      PreparedStatement target, int[] places, Argument argument, @Nullable Object[] parts)
      throws SQLException {
    for (int i = 0; i < parts.length; i++) {
      Command.ParameterSlot slot = slots[places[i]];
      int position = places[i] + 1;
      if (parts[i] instanceof Elements collection) {
        bindCollection(target, position, collection);
      } else if (slot.part() == null
          || (parts[i] != null && isArgumentItself(slot.part(), argument))) {
        bindScalar(target, position, slot.type(), argument);
      } else {
        bindPart(target, position, slot.type(), parts[i]);
      }
    }
  }

  /** A scalar that stands for a whole row keeps the calendar or type that it was set with. */
  private static boolean isArgumentItself(Slot part, Argument argument) {
    Object value = ParameterBinder.valueOf(argument);
    return part.role() == Slot.Role.VALUE
        && !(value instanceof ObjectValue || value instanceof RecordValue);
  }

  private void bindPart(
      PreparedStatement target, int position, ScalarType type, @Nullable Object part)
      throws SQLException {
    if (part == null || (command.emptyTextIsNull() && "".equals(part))) {
      target.setNull(
          position,
          part != null && nullTypes[position - 1] == Types.NULL
              ? Types.VARCHAR
              : nullTypes[position - 1]);
    } else if (part instanceof String text) {
      target.setString(position, text);
    } else if (part instanceof Integer number) {
      target.setInt(position, number);
    } else if (part instanceof Double number && !loose) {
      requireExact(part, type);
      target.setDouble(position, number);
    } else if (part instanceof Reference reference) {
      target.setString(position, reference.identity());
    } else {
      requireExact(part, type);
      setObject(target, position, asStored(part, type));
    }
  }

  private void setObject(PreparedStatement target, int position, @Nullable Object value)
      throws SQLException {
    if (!bindLoosely(target, position, value)) {
      target.setObject(position, value);
    }
  }

  private boolean bindLoosely(PreparedStatement target, int position, @Nullable Object value)
      throws SQLException {
    return (loose
            || (timesAsText && (value instanceof java.util.Date || value instanceof Temporal)))
        && LooseValues.bind(target, position, value);
  }

  /** A NUMBER promises to keep every digit, of which some backends have only so many. */
  private void requireExact(Object value, ScalarType type) throws SQLException {
    if (fixedPoint
        && type.kind() == ScalarType.Kind.NUMBER
        && (value instanceof BigDecimal || (value instanceof Double real && Double.isFinite(real)))
        && !types.backend().spellings().holds(new BigDecimal(value.toString()))) {
      throw SqlExceptions.of(
          Problem.NUMBER_OUT_OF_RANGE.sqlState(),
          value + " has more digits than this database can hold.");
    }
  }

  /** Where there is no BOOLEAN attribute, a number stands in, which not every backend converts. */
  private static Object asStored(Object part, ScalarType type) throws SQLException {
    return part instanceof Boolean && type.family() == ScalarType.Family.NUMERIC
        ? Coercion.toDecimal(part)
        : part;
  }

  private void bindScalar(
      PreparedStatement target, int position, ScalarType type, Argument argument)
      throws SQLException {
    Object value = ParameterBinder.valueOf(argument);
    if (value instanceof Reference reference) {
      target.setString(position, reference.identity());
    } else if (type.kind() == ScalarType.Kind.OTHER
        && setterOf(argument) instanceof Argument.LargeObject content) {
      content.setAsSuch(target, position);
    } else if (value != null && !(command.emptyTextIsNull() && "".equals(value))) {
      requireExact(value, type);
      if (!bindLoosely(target, position, value)) {
        setterOf(argument).set(target, position);
      }
    } else if (type.kind() != ScalarType.Kind.UNKNOWN) {
      target.setNull(position, JdbcType.of(type).code());
    } else if (value != null) {
      target.setNull(position, Types.VARCHAR);
    } else if (argument instanceof Argument.Null typed && OBJECT_TYPES.contains(typed.sqlType())) {
      target.setNull(position, Types.NULL);
    } else {
      setterOf(argument).set(target, position);
    }
  }

  private void bindCollection(PreparedStatement target, int position, Elements collection)
      throws SQLException {
    target.setString(position, new CollectionText(types.catalog()).write(collection));
  }

  private void bindComputed(
      PreparedStatement target, int position, Command.ParameterSlot slot, @Nullable Object whole)
      throws SQLException {
    Object value = slot.part() == null ? whole : Instance.partOf(whole, slot.part());
    ScalarType type = slot.type();
    if (value == null) {
      boolean untyped = type.kind() == ScalarType.Kind.UNKNOWN;
      target.setNull(position, untyped ? Types.NULL : JdbcType.of(type).code());
    } else if (value instanceof Elements collection) {
      bindCollection(target, position, collection);
    } else if (value instanceof Instance) {
      throw Misuse.TYPE_MISMATCH.because("An object is given where the statement takes a scalar.");
    } else {
      // The Java class decides the backend's type, and with that how it divides and compares.
      setObject(target, position, Fitting.convert(value, type));
    }
  }
}
