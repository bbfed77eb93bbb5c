/** Cone regression: exact weighted least squares under linear inequalities. */
@SuppressWarnings("module") // The Spark module is built after this one.
module org.conereg {
  requires static transitive org.jspecify;
  requires org.apache.commons.numbers.core;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.statistics.distribution;

  exports org.conereg;
  exports org.conereg.cone;
  exports org.conereg.curve;
  exports org.conereg.order;
  exports org.conereg.spline;
  exports org.conereg.surface;
  exports org.conereg.model;
  exports org.conereg.inference;
  exports org.conereg.internal to
      org.conereg.spark;
  exports org.conereg.data to
      org.conereg.spark;
  exports org.conereg.curve.kernel to
      org.conereg.spark;
  exports org.conereg.curve.kernel.steps to
      org.conereg.spark;
  exports org.conereg.curve.kernel.concave to
      org.conereg.spark;
  exports org.conereg.curve.proof to
      org.conereg.spark;
}
