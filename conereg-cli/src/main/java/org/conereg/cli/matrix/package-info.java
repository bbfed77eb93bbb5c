/**
 * Matrices and vectors, from tables of numbers or Matrix Market files. Start with {@link
 * org.conereg.cli.matrix.Matrix}.
 */
@NullMarked
package org.conereg.cli.matrix;

import org.jspecify.annotations.NullMarked;
