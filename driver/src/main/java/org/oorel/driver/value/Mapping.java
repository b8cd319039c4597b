package org.oorel.driver.value;

import java.lang.reflect.Modifier;
import java.sql.SQLData;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Attribute;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.DataType;
import org.oorel.catalog.DistinctType;
import org.oorel.catalog.ScalarType;
import org.oorel.catalog.UserType;
import org.oorel.driver.listing.Listing;
import org.oorel.driver.misuse.Misuse;
import org.oorel.driver.records.JavaType;
import org.oorel.driver.records.RecordChoice;
import org.oorel.driver.records.RecordMatch;
import org.oorel.driver.records.Reflection;

/** Hands values to the application: in the class that it asks for, or else by its type map. */
public final class Mapping implements Listing.Cells {
  /** Not a ClassValue, through which a class of the JDK would hold on to the driver's loader. */
  private final Map<Class<?>, JavaType> javaTypes = new ConcurrentHashMap<>();

  private final UserTypes types;
  private final Map<String, Class<?>> typeMap;
  private final Map<String, UserType> typesByName;

  /** Later changes to {@code typeMap} count. */
  public Mapping(UserTypes types, Map<String, Class<?>> typeMap) {
    this(types, typeMap, new ConcurrentHashMap<>());
  }

  private Mapping(
      UserTypes types, Map<String, Class<?>> typeMap, Map<String, UserType> typesByName) {
    this.types = types;
    this.typeMap = typeMap;
    this.typesByName = typesByName;
  }

  /** This mapping with another type map, or as it is if there is none. */
  @Override
  public Mapping with(@Nullable Map<String, Class<?>> other) {
    return other == null ? this : new Mapping(types, other, typesByName);
  }

  Catalog catalog() {
    return types.catalog();
  }

  /** Whether the type map has a class for a distinct type. */
  public boolean mapsDistinct(DataType declared) {
    return declared instanceof DistinctType distinct
        && classFor(catalog().type(distinct.typeId())) != null;
  }

  @Override
  public @Nullable Object handOut(@Nullable Object value) throws SQLException {
    return handOut(value, ScalarType.UNKNOWN);
  }

  /** The value as {@code getObject} gives it. Only a distinct type needs to be {@code declared}. */
  public @Nullable Object handOut(@Nullable Object kept, DataType declared) throws SQLException {
    UserType type = typeMap.isEmpty() || kept == null ? null : userTypeOf(kept, declared);
    Class<?> mapped = type == null ? null : classFor(type);
    if (kept == null || type == null || mapped == null) {
      return unmapped(kept);
    }
    if (SQLData.class.isAssignableFrom(mapped)) {
      return readInto(mapped, kept, type);
    }
    if (mapped.isRecord() && kept instanceof ObjectValue object) {
      return toRecord(object, RecordChoice.toReadAs(mapped, catalog(), type));
    }
    throw Misuse.TYPE_MISMATCH.because(
        "The type map gives %s for %s, but that class neither implements SQLData nor is a record.",
        mapped.getName(), type);
  }

  /** The value in JDBC's own class. What lies inside it is mapped when that is asked for. */
  public @Nullable Object unmapped(@Nullable Object kept) {
    if (kept instanceof ObjectValue object) {
      return object.with(this);
    }
    return kept instanceof CollectionValue collection
        ? collection.with(this)
        : AttributeValues.handOut(kept);
  }

  @Override
  public <T> @Nullable T as(@Nullable Object value, Class<T> type) throws SQLException {
    return as(AttributeValues.keep(value), ScalarType.UNKNOWN, type);
  }

  @SuppressWarnings("unchecked") // Unlike Class.cast, it also serves int.class.
  public <T> @Nullable T as(@Nullable Object kept, DataType declared, Class<T> type)
      throws SQLException {
    return (T) convert(kept, declared, javaTypes.computeIfAbsent(type, JavaType::of));
  }

  @Nullable Object convert(@Nullable Object kept, DataType declared, JavaType target)
      throws SQLException {
    if (target instanceof JavaType.Maybe maybe) {
      return Optional.ofNullable(convert(kept, declared, maybe.value()));
    }
    if (kept == null) {
      if (target instanceof JavaType.Plain plain && plain.primitive()) {
        throw Misuse.NULL_VALUE.because(
            "The value is NULL, which a primitive cannot hold. Use %s.",
            plain.type().getSimpleName());
      }
      return null;
    }
    if (target instanceof JavaType.Plain plain) {
      return toPlain(kept, declared, plain.type());
    }
    if (target instanceof JavaType.Sequence sequence) {
      return toSequence(kept, sequence);
    }
    Class<?> wanted = ((JavaType.Records) target).type();
    if (kept instanceof ObjectValue object) {
      return toRecord(
          object, RecordChoice.toRead(wanted, catalog(), typeNamed(object.getSQLTypeName())));
    }
    throw Misuse.TYPE_MISMATCH.because("Only an object can be read as %s.", wanted.getName());
  }

  private @Nullable Object toPlain(Object kept, DataType declared, Class<?> wanted)
      throws SQLException {
    if (wanted == Object.class) {
      return handOut(kept, declared);
    }
    UserType type = SQLData.class.isAssignableFrom(wanted) ? userTypeOf(kept, declared) : null;
    if (type != null) {
      return readInto(classWithin(wanted, type), kept, type);
    }
    return Reading.as(
        kept instanceof ObjectValue || kept instanceof CollectionValue ? unmapped(kept) : kept,
        wanted);
  }

  /** The type map's class if that is a {@code wanted}, so that a subtype gives a subclass. */
  private Class<?> classWithin(Class<?> wanted, UserType type) throws SQLException {
    Class<?> mapped = classFor(type);
    if (mapped != null && wanted.isAssignableFrom(mapped)) {
      return mapped;
    }
    if (Modifier.isAbstract(wanted.getModifiers())) {
      throw Misuse.TYPE_MISMATCH.because(
          "The type map has no %s for a value of type %s.", wanted.getName(), type);
    }
    return wanted;
  }

  private SQLData readInto(Class<?> sqlDataClass, Object kept, UserType type) throws SQLException {
    SQLData instance = Reflection.instantiate(sqlDataClass.asSubclass(SQLData.class));
    instance.readSQL(
        kept instanceof ObjectValue object
            ? new AttributeInput(this, type, object.attributes(), attributeTypes(object))
            : new AttributeInput(this, type, List.of(kept), List.of(ScalarType.UNKNOWN)),
        types.jdbcName(type));
    return instance;
  }

  private Object toRecord(ObjectValue object, RecordMatch match) throws SQLException {
    @Nullable Object[] components = new Object[match.pairs().size()];
    for (int i = 0; i < components.length; i++) {
      RecordMatch.Pair pair = match.pairs().get(i);
      try {
        components[i] =
            toComponent(
                object.attributes().get(pair.index()), pair.attribute().type(), pair.javaType());
      } catch (SQLException e) {
        throw pair.blame(e);
      }
    }
    return match.recordClass().create(components);
  }

  /** As {@link #convert}, but a whole number does not take a fraction, as JDBC's getters do. */
  @Nullable Object toComponent(@Nullable Object kept, DataType declared, JavaType target)
      throws SQLException {
    if (target instanceof JavaType.Maybe maybe) {
      return Optional.ofNullable(toComponent(kept, declared, maybe.value()));
    }
    Object same =
        target instanceof JavaType.Plain plain ? Reading.ifEvident(kept, plain.type()) : null;
    if (same != null) {
      return same;
    }
    if (kept instanceof Number number && target instanceof JavaType.Plain plain) {
      Reading.requireNoLoss(number, plain.type());
    }
    return convert(kept, declared, target);
  }

  private Object toSequence(Object kept, JavaType.Sequence target) throws SQLException {
    if (!(kept instanceof CollectionValue) && !Containers.isContainer(kept)) {
      throw Misuse.TYPE_MISMATCH.because("Only a collection can be read as a list or an array.");
    }
    List<? extends @Nullable Object> source = Containers.elementsOf(kept);
    @Nullable Object[] elements = new Object[source.size()];
    if (kept instanceof CollectionValue && target.element() instanceof JavaType.Records records) {
      toRecords(source, records, elements);
    } else {
      DataType declared =
          kept instanceof CollectionValue collection
              ? elementTypeOf(collection)
              : ScalarType.UNKNOWN;
      int next = 0;
      for (Object element : source) {
        elements[next++] = toComponent(AttributeValues.keep(element), declared, target.element());
      }
    }
    return target.arrayOf() == null
        ? Collections.unmodifiableList(Arrays.asList(elements))
        : Containers.toArray(Arrays.asList(elements), target.arrayOf());
  }

  /** Neighbours are mostly of one type, so the record is chosen once for each run of them. */
  private void toRecords(
      List<? extends @Nullable Object> source, JavaType.Records target, @Nullable Object[] records)
      throws SQLException {
    String typeName = null;
    RecordMatch match = null;
    for (int i = 0; i < records.length; i++) {
      if (source.get(i) instanceof ObjectValue object) {
        if (match == null || !object.getSQLTypeName().equals(typeName)) {
          typeName = object.getSQLTypeName();
          match = RecordChoice.toRead(target.type(), catalog(), typeNamed(typeName));
        }
        records[i] = toRecord(object, match);
      } else {
        records[i] = convert(source.get(i), ScalarType.UNKNOWN, target);
      }
    }
  }

  List<DataType> attributeTypes(ObjectValue object) throws SQLException {
    return catalog().attributesOf(typeNamed(object.getSQLTypeName()).id()).stream()
        .map(Attribute::type)
        .toList();
  }

  DataType elementTypeOf(CollectionValue collection) throws SQLException {
    String name = collection.typeName();
    return name == null ? ScalarType.UNKNOWN : catalog().elementOf(typeNamed(name).asDataType());
  }

  boolean hasTypeMap() {
    return !typeMap.isEmpty();
  }

  private @Nullable UserType userTypeOf(Object kept, DataType declared) throws SQLException {
    if (kept instanceof ObjectValue object) {
      return typeNamed(object.getSQLTypeName());
    }
    return declared instanceof DistinctType distinct ? catalog().type(distinct.typeId()) : null;
  }

  private UserType typeNamed(String name) throws SQLException {
    UserType type = typesByName.get(name);
    if (type == null) {
      type = types.require(name);
      typesByName.put(name, type);
    }
    return type;
  }

  /** A key with the schema wins over one without. Case counts only where it tells two apart. */
  private @Nullable Class<?> classFor(UserType type) {
    for (String name :
        List.of(types.jdbcName(type), types.identifiers().fold(type.name().name()))) {
      if (typeMap.containsKey(name)) {
        return typeMap.get(name);
      }
      for (Map.Entry<String, Class<?>> entry : typeMap.entrySet()) {
        if (name.equalsIgnoreCase(entry.getKey())) {
          return entry.getValue();
        }
      }
    }
    return null;
  }
}
