package org.penaltylab.work;

import java.util.List;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Where every table is made, for Tablesaw's start has to be kept from interrupts. */
public final class Tablesaw {
  private static final Lazy<Table> FIRST = new Lazy<>(() -> Interrupts.shielded(Table::create));

  private Tablesaw() {}

  /**
   * A new table. The class {@code Table} begins with a scan of the class path that an interrupt
   * would break, and Java never initialises a class twice.
   */
  public static Table table(String name, Column<?>... columns) {
    FIRST.get();
    return Table.create(name, columns);
  }

  /** The same for equally long columns with different names, without Tablesaw's O(d²) check. */
  public static Table ofDistinctColumns(String name, List<Column<?>> columns) {
    Table table = table(name);
    columns.forEach(table::internalAddWithoutValidation);
    return table;
  }
}
