/**
 * What a solve minimises: a positive definite metric, and the quadratic objectives in it. Start
 * with {@link org.conereg.cone.metric.Metric}. Not exported.
 */
@NullMarked
package org.conereg.cone.metric;

import org.jspecify.annotations.NullMarked;
