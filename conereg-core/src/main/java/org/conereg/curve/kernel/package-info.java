/**
 * What the two kernels of curves share: the {@link org.conereg.curve.kernel.Points} that they fit,
 * on primitive arrays, and the {@link org.conereg.curve.kernel.Polyline} that they return. Exported
 * only to the Spark module.
 */
@NullMarked
package org.conereg.curve.kernel;

import org.jspecify.annotations.NullMarked;
