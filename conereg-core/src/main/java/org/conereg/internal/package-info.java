/**
 * What every solver needs and no user does: checks of arguments, budgets and threads. Not exported.
 */
@NullMarked
package org.conereg.internal;

import org.jspecify.annotations.NullMarked;
