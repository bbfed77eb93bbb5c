/**
 * Cuts a text into records and cells, and reads one cell as a number, a date or a label. Start with
 * {@link org.conereg.cli.cell.BlockReader} and {@link org.conereg.cli.cell.Cells}.
 */
@NullMarked
package org.conereg.cli.cell;

import org.jspecify.annotations.NullMarked;
