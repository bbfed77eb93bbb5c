/**
 * What a loss needs of a curve beyond the loops: the direct methods for quantiles, their
 * certifiers, and the cost of every turn of a unimodal fit. Not exported. Start with {@link
 * org.conereg.loss.chain.ChainRows}.
 */
@NullMarked
package org.conereg.loss.chain;

import org.jspecify.annotations.NullMarked;
