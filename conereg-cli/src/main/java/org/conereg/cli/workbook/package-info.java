/**
 * Turns a sheet of an .xlsx file into a text, which is then read like any other. Start with {@link
 * org.conereg.cli.workbook.Workbook}.
 */
@NullMarked
package org.conereg.cli.workbook;

import org.jspecify.annotations.NullMarked;
