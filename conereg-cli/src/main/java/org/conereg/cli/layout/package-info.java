/**
 * Works out what a file leaves unsaid: its separator, header, decimal mark and order of dates.
 * Start with {@link org.conereg.cli.layout.LayoutFinder}.
 */
@NullMarked
package org.conereg.cli.layout;

import org.jspecify.annotations.NullMarked;
