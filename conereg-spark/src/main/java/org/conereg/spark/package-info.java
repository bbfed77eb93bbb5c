/**
 * Shape-constrained regression for Spark ML. Start at {@link org.conereg.spark.ShapeRegressor}.
 *
 * <p>For one curve, {@code Ranges} sorts the rows across the cluster, and {@code MonotoneFit} or
 * {@code CurvedFit} drives the core's solver over them. {@code Groups} fits a curve for each group,
 * and {@code CurveTable} keeps those. {@code Scoring} predicts.
 *
 * <p>What tasks send or cache is a plain class and never a record, which Spark's Kryo refuses, and
 * is listed in {@link org.conereg.spark.ConeregKryoRegistrator}. One jar serves Spark 3.5 and 4, so
 * only what they share, in Scala 2.12 and 2.13, may be called.
 */
@NullMarked
package org.conereg.spark;

import org.jspecify.annotations.NullMarked;
