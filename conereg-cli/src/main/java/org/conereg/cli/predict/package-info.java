/** The command {@code predict}. Start with {@link org.conereg.cli.predict.PredictCommand}. */
@NullMarked
package org.conereg.cli.predict;

import org.jspecify.annotations.NullMarked;
