package org.oorel.driver.value;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.oorel.catalog.Slot;

/**
 * An object as routines hold it. A reference inside it is its identity.
 *
 * @param attributes by attribute id; one that is null is left out
 */
public record Instance(int typeId, Map<Integer, Object> attributes) {
  public Instance {
    attributes = Map.copyOf(attributes);
  }

  /** A scalar or type id inside a value; null if the path meets a null object. */
  public static @Nullable Object partOf(@Nullable Object value, Slot part) {
    Object reached = value;
    for (int attributeId : part.path().steps()) {
      reached = reached instanceof Instance object ? object.get(attributeId) : null;
    }
    if (part.role() == Slot.Role.TYPE_ID) {
      return reached instanceof Instance object ? object.typeId() : null;
    }
    return reached;
  }

  public @Nullable Object get(int attributeId) {
    return attributes.get(attributeId);
  }

  public Instance with(int attributeId, @Nullable Object value) {
    Map<Integer, Object> changed = new HashMap<>(attributes);
    changed.compute(attributeId, (id, previous) -> value);
    return new Instance(typeId, changed);
  }
}
