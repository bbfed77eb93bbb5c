/**
 * Every file that a command reads or writes. Start at {@link org.conereg.cli.table.CommandFiles}.
 *
 * <p>A table is read in layers: a {@code ByteSource} of bytes becomes UTF-8 {@code Text}, a {@code
 * BlockReader} cuts that into records, and {@code Cells} splits a record. {@code LayoutFinder}
 * works out separator and header from the first lines; {@code ColumnReader} turns cells into
 * values, and {@code Conventions} settles how a whole column is spelled. {@code Workbook} turns a
 * sheet into such a text first, and {@code Diagnosis} explains a cell that cannot be read.
 */
@NullMarked
package org.conereg.cli.table;

import org.jspecify.annotations.NullMarked;
