package org.oorel.driver.routine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oorel.driver.testing.Sql.assertRefused;
import static org.oorel.rewriter.tree.CollectionOperator.APPEND;
import static org.oorel.rewriter.tree.CollectionOperator.COUNT;
import static org.oorel.rewriter.tree.CollectionOperator.DELETE;
import static org.oorel.rewriter.tree.CollectionOperator.ELEMENT;
import static org.oorel.rewriter.tree.CollectionOperator.EQUAL;
import static org.oorel.rewriter.tree.CollectionOperator.EXCEPT_ALL;
import static org.oorel.rewriter.tree.CollectionOperator.EXISTS;
import static org.oorel.rewriter.tree.CollectionOperator.EXTEND;
import static org.oorel.rewriter.tree.CollectionOperator.FIRST;
import static org.oorel.rewriter.tree.CollectionOperator.INTERSECT_ALL;
import static org.oorel.rewriter.tree.CollectionOperator.IS_SET;
import static org.oorel.rewriter.tree.CollectionOperator.LAST;
import static org.oorel.rewriter.tree.CollectionOperator.MEMBER;
import static org.oorel.rewriter.tree.CollectionOperator.NEXT;
import static org.oorel.rewriter.tree.CollectionOperator.OF;
import static org.oorel.rewriter.tree.CollectionOperator.PRIOR;
import static org.oorel.rewriter.tree.CollectionOperator.SET;
import static org.oorel.rewriter.tree.CollectionOperator.SUBMULTISET;
import static org.oorel.rewriter.tree.CollectionOperator.TRIM;
import static org.oorel.rewriter.tree.CollectionOperator.UNION_ALL;
import static org.oorel.rewriter.tree.CollectionOperator.WITH_ELEMENT;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.oorel.catalog.Behavior;
import org.oorel.catalog.Catalog;
import org.oorel.catalog.LocalCollectionType;
import org.oorel.catalog.Name;
import org.oorel.catalog.ScalarType;
import org.oorel.driver.value.Elements;
import org.oorel.rewriter.tree.CollectionOperator;

class CollectionOperationsTest {
  private CollectionOperations operations = on(Behavior.Collection.NESTED_TABLE, false);

  private static CollectionOperations on(int limit, boolean associative) {
    return new CollectionOperations(
        Catalog.EMPTY,
        new LocalCollectionType(1, Name.unquoted("t"), ScalarType.INTEGER, limit, associative));
  }

  private Object apply(CollectionOperator operator, Object... operands) throws SQLException {
    return operations.apply(operator, Arrays.asList(operands));
  }

  private List<Object> elements(CollectionOperator operator, Object... operands)
      throws SQLException {
    return ((Elements) apply(operator, operands)).values();
  }

  @Test
  void gapsAreSkippedButKeepTheirPlace() throws SQLException {
    Object gapped = apply(DELETE, apply(DELETE, apply(OF, 10, 20, 30, 40, 50), 2, 3), 5);
    assertThat(apply(COUNT, gapped)).isEqualTo(2);
    assertThat(apply(NEXT, gapped, 1)).isEqualTo(4);
    assertThat(apply(PRIOR, gapped, 4)).isEqualTo(1);
    assertThat(apply(LAST, gapped)).isEqualTo(4);
    assertThat(apply(LAST, apply(EXTEND, gapped, 1))).isEqualTo(6);
    assertThat(elements(TRIM, gapped, 1)).containsExactly(10, 40);
    assertThat(elements(EXTEND, gapped, 2, 1)).containsExactly(10, 40, 10, 10);
    assertThat(elements(WITH_ELEMENT, gapped, 2, "7")).containsExactly(10, 7, 40);
    assertRefused("02000", () -> apply(ELEMENT, gapped, 5));
    assertRefused("2202E", () -> apply(ELEMENT, gapped, 6));
    assertRefused("2202E", () -> apply(TRIM, gapped, 6));
    assertRefused("2202F", () -> apply(ELEMENT, gapped, 0));
  }

  @Test
  void aNullCollectionHasNoMethodButExists() throws SQLException {
    assertThat(apply(EXISTS, null, 1)).isEqualTo(false);
    assertThat(apply(UNION_ALL, apply(OF, 1), null)).isNull();
    assertRefused("2200E", () -> apply(EXTEND, null, 1));
  }

  @Test
  void growthIsLimited() throws SQLException {
    assertRefused("54000", () -> apply(EXTEND, apply(OF), Integer.MAX_VALUE));
    operations = on(2, false);
    Object full = apply(APPEND, apply(OF, 1), 2);
    assertRefused("2202F", () -> apply(EXTEND, full, 1));
    assertRefused("2202F", () -> apply(APPEND, full, 3));
    assertRefused("2202F", () -> apply(OF, 1, 2, 3));
  }

  @Test
  void anAssociativeArrayTakesAnyIndex() throws SQLException {
    operations = on(Behavior.Collection.NESTED_TABLE, true);
    Object sparse = apply(WITH_ELEMENT, apply(WITH_ELEMENT, null, Integer.MAX_VALUE, 1), -5, 2);
    assertThat(apply(FIRST, sparse)).isEqualTo(-5);
    assertThat(apply(NEXT, sparse, Integer.MAX_VALUE)).isNull();
    assertThat(elements(DELETE, sparse, 0, Integer.MAX_VALUE)).containsExactly(2);
    assertRefused("02000", () -> apply(ELEMENT, sparse, 1));
  }

  @Test
  void multisetsCountDuplicatesAndNulls() throws SQLException {
    Object left = apply(OF, 1, 1, 2, null);
    Object right = apply(OF, null, 1, 3);
    assertThat(elements(INTERSECT_ALL, left, right)).containsExactly(1, null);
    assertThat(elements(EXCEPT_ALL, left, right)).containsExactly(1, 2);
    assertThat(elements(UNION_ALL, left, right)).containsExactly(1, 1, 2, null, null, 1, 3);
    assertThat(elements(SET, left)).containsExactly(1, 2, null);
    assertThat(apply(IS_SET, left)).isEqualTo(false);
    assertThat(apply(SUBMULTISET, apply(OF, 1, 1), right)).isEqualTo(false);
    assertThat(apply(EQUAL, apply(OF, 1, 2), apply(OF, 2, 1))).isEqualTo(true);
    assertThat(apply(EQUAL, left, left)).isNull();
    assertThat(apply(MEMBER, new BigDecimal("2.0"), left)).isEqualTo(true);
    assertThat(apply(MEMBER, new BigDecimal("2.4"), apply(OF, 2))).isEqualTo(false);
    assertThat(apply(MEMBER, 9, left)).isNull();
  }
}
