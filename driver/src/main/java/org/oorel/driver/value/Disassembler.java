package org.oorel.driver.value;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.AttributePath;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.DataType;
import org.oorel.catalog.ObjectType;
import org.oorel.catalog.Slot;
import org.oorel.catalog.UserType;
import org.oorel.driver.records.RecordChoice;
import org.oorel.driver.records.RecordMatch;
import org.oorel.rewriter.plan.Command;

/** Takes the values of one parameter apart, for the slots that a statement has for it. */
final class Disassembler {
  /** In place of the index of a value. */
  private static final int NULL = -1;

  private static final int TYPE_ID = -2;
  private static final Slot WHOLE = Slot.value(AttributePath.ROW);

  /**
   * How the objects of one type, or the records of one class, fill the slots, if all their
   * attributes are scalars.
   *
   * @param sources by slot, the index of its value
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read for each value.
  private record Spread(Integer typeId, int size, int[] sources) {}

  private final UserTypes types;
  private final Command command;
  private final int index;
  private final DataType declared;

  private final Command.ParameterSlot[] slots;

  /** By record class or type name. One is made only after a value of its kind has been checked. */
  private final Map<Object, Optional<Spread>> spreads = new ConcurrentHashMap<>();

  Disassembler(UserTypes types, Command command, int index, List<Command.ParameterSlot> slots) {
    this.types = types;
    this.command = command;
    this.index = index;
    this.declared = command.parameterTypes().get(index - 1);
    this.slots = slots.toArray(Command.ParameterSlot[]::new);
  }

  /** Checks a value against the declared type, and gives its parts by slot. */
  @Nullable Object[] takeApart(@Nullable Object value) throws SQLException {
    @Nullable Object[] parts = new Object[slots.length];
    Object kind =
        value instanceof RecordValue given
            ? given.type()
            : value instanceof ObjectValue object ? object.getSQLTypeName() : null;
    Optional<Spread> spread =
        kind == null ? Optional.empty() : spreads.getOrDefault(kind, Optional.empty());
    if (value != null && spread.isPresent() && follow(spread.get(), value, parts)) {
      return parts;
    }
    boolean wholeRow = Arrays.stream(slots).anyMatch(Command.ParameterSlot::wholeRow);
    ObjectChecker checker =
        new ObjectChecker(types, "Parameter " + index, command.emptyTextIsNull());
    checker.check(wholeRow ? asRow(value) : value, declared, AttributePath.ROW);
    for (int i = 0; i < parts.length; i++) {
      parts[i] = checker.parts().get(partOf(slots[i]));
    }
    if (kind != null
        && !wholeRow
        && !spreads.containsKey(kind)
        && checker.parts().get(Slot.ROW_TYPE) instanceof Integer typeId) {
      spreads.put(kind, spreadOf(typeId, kind));
    }
    return parts;
  }

  private static Slot partOf(Command.ParameterSlot slot) {
    return Objects.requireNonNullElse(slot.part(), WHOLE);
  }

  private Optional<Spread> spreadOf(int typeId, Object kind) throws SQLException {
    Catalog catalog = types.catalog();
    List<Attribute> attributes =
        kind instanceof Class<?> recordClass
            ? RecordChoice.toWrite(
                    recordClass, catalog, catalog.type(((ObjectType) declared).typeId()))
                .pairs()
                .stream()
                .map(RecordMatch.Pair::attribute)
                .toList()
            : catalog.attributesOf(typeId);
    if (attributes.stream().anyMatch(attribute -> JdbcType.isObjectRelational(attribute.type()))) {
      return Optional.empty();
    }
    List<Slot> own =
        attributes.stream()
            .map(attribute -> Slot.value(AttributePath.ROW.then(attribute.id())))
            .toList();
    return Optional.of(
        new Spread(
            typeId,
            own.size(),
            Arrays.stream(slots)
                .map(Disassembler::partOf)
                .mapToInt(slot -> slot.equals(Slot.ROW_TYPE) ? TYPE_ID : own.indexOf(slot))
                .toArray()));
  }

  /** False if the value needs the full check after all. */
  private boolean follow(Spread spread, Object value, @Nullable Object[] parts) {
    List<@Nullable Object> values =
        value instanceof RecordValue given
            ? given.components()
            : ((ObjectValue) value).attributes();
    if (values.size() != spread.size()) {
      return false;
    }
    for (int i = 0; i < spread.size(); i++) {
      if (!AttributeValues.isPlain(values.get(i))) {
        return false;
      }
    }
    for (int i = 0; i < parts.length; i++) {
      int source = spread.sources()[i];
      Object part =
          source == TYPE_ID ? spread.typeId() : source == NULL ? null : values.get(source);
      if (value instanceof RecordValue
          && source >= 0
          && part != null
          && !Fitting.isOfKind(part, slots[i].type().kind())) {
        try {
          part = Fitting.convert(part, slots[i].type());
        } catch (SQLException toBeExplained) {
          return false;
        }
      }
      parts[i] = part;
    }
    return true;
  }

  /** The value if it is an object of the row's type, else a row with it as the one attribute. */
  private Object asRow(@Nullable Object value) throws SQLException {
    UserType rowType = types.catalog().type(((ObjectType) declared).typeId());
    if (value instanceof ObjectValue object
        && types.findWithin(object.getSQLTypeName(), rowType).isPresent()) {
      return object;
    }
    if (value instanceof RecordValue given && !isForAttribute(given, rowType)) {
      return given;
    }
    return new ObjectValue(
        types.jdbcName(rowType), rowType.toString(), Collections.singletonList(value));
  }

  /** Whether a record stands for the one attribute of a row, rather than for the row. */
  private boolean isForAttribute(RecordValue given, UserType rowType) throws SQLException {
    Catalog catalog = types.catalog();
    return catalog.attributesOf(rowType.id()).get(0).type() instanceof ObjectType
        && !catalog.isWithin(RecordChoice.typeNamedBy(given.type(), catalog).id(), rowType.id());
  }
}
