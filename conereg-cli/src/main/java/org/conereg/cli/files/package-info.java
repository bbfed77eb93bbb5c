/**
 * The one way to every file that a command reads or writes: {@link
 * org.conereg.cli.files.CommandFiles}. It hands each input to the reader of its format, and keeps
 * outputs from replacing inputs.
 */
@NullMarked
package org.conereg.cli.files;

import org.jspecify.annotations.NullMarked;
