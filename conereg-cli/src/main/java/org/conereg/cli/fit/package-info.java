/**
 * The command {@code fit}. Start with {@link org.conereg.cli.fit.FitCommand}, which picks a {@code
 * Method}; each kind of model has its own.
 */
@NullMarked
package org.conereg.cli.fit;

import org.jspecify.annotations.NullMarked;
