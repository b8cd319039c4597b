package org.oorel.rewriter.tree;

/**
 * What the driver does with collections. Indexes count from 1, and a nested table may have gaps
 * among them, which close when it leaves the program.
 */
public enum CollectionOperator {
  /** The operands as elements. More than the limit is SUBSCRIPT_OUTSIDE_LIMIT. */
  OF,

  // PL/SQL's methods, with its errors. A null collection is COLLECTION_IS_NULL, except for EXISTS.
  /** (collection, index). */
  ELEMENT,
  /** (collection, index, value). */
  WITH_ELEMENT,
  COUNT,
  FIRST,
  LAST,
  /** (collection, index). */
  NEXT,
  /** (collection, index). */
  PRIOR,
  /** (collection, index). */
  EXISTS,
  /** (collection, value): with the value after the last element, or at 1. */
  APPEND,
  /** (collection, how many), or (collection, how many, index of the element to copy). */
  EXTEND,
  /** (collection, how many). */
  TRIM,
  /** (collection), (collection, index) or (collection, first, last). */
  DELETE,

  // SQL's operators. A null collection gives null. Elements are equal if their scalars are, with
  // NULL equal to NULL, and objects if their types and all their attributes are.
  CARDINALITY,
  /** (value, collection); unknown for a null value, or if only a null element could match. */
  MEMBER,
  /** Without duplicates. */
  SET,
  IS_SET,
  /** As multisets; unknown if they would be equal but have null elements. */
  EQUAL,
  SUBMULTISET,
  UNION_ALL,
  INTERSECT_ALL,
  EXCEPT_ALL
}
