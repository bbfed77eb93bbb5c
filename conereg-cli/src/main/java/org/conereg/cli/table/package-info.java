/**
 * Reads the wanted columns of a table, and writes its rows out with more columns. Start with {@link
 * org.conereg.cli.table.Table}.
 *
 * <p>{@code KindSurvey} plans how to read each column, a {@code Pass} reads them all, and {@code
 * Diagnosis} explains a cell that cannot be read.
 */
@NullMarked
package org.conereg.cli.table;

import org.jspecify.annotations.NullMarked;
