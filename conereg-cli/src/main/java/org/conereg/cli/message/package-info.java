/**
 * How bad input is refused: the exceptions, the limits on size, and the quoting of names. Start
 * with {@link org.conereg.cli.message.BadInputException}.
 */
@NullMarked
package org.conereg.cli.message;

import org.jspecify.annotations.NullMarked;
