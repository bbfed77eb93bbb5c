/**
 * Files and pipes as bytes: unpacked and decoded on the way in, and put in place atomically on the
 * way out. Start with {@link org.conereg.cli.bytes.Text} for input, and {@link
 * org.conereg.cli.bytes.Output} for output.
 */
@NullMarked
package org.conereg.cli.bytes;

import org.jspecify.annotations.NullMarked;
