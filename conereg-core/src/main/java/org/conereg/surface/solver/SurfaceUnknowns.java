package org.conereg.surface.solver;

import org.conereg.linalg.TripleVector;

/** The value at each point and the coefficient of each covariate, in the terms of the data. */
record SurfaceUnknowns(TripleVector values, TripleVector coefficients) {}
