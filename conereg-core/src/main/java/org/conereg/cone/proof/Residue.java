package org.conereg.cone.proof;

import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * Bounds that are only what rounding left of a zero. Models that were written out by another
 * program are full of rows like {@code x + y = -6e-17}, which beside {@code x, y ≥ 0} conflict in
 * exact arithmetic, and against whose own terms no error is small.
 */
public final class Residue {
  /** A bound is residue under this share of what its row's terms could be: 14 digits. */
  private static final double SHARE = 0x1p-46;

  /**
   * It must also be under this in the user's own units. No ratio can tell a rounded zero beside 1
   * from a real bound of 1 beside 1e16, and the second must never be dropped.
   */
  private static final double LARGEST = 1e-9;

  private Residue() {}

  /**
   * Returns which bounds are residue at a witness. Their scale is the farthest that a bound with a
   * multiplier holds the unknowns from zero, so that neither a loose bound nor a point that has run
   * off can make a real bound look small.
   */
  public static boolean[] of(ConvexProgram program, Witness witness) {
    Polyhedron polyhedron = program.polyhedron();
    double reach = 0;
    for (int i = 0; i < polyhedron.size(); i++) {
      Row row = polyhedron.row(i);
      if ((polyhedron.isEquality(i) || witness.multipliers().get(i) != 0) && row.norm() > 0) {
        reach = Math.max(reach, Math.abs(polyhedron.bound(i)) / row.norm());
      }
    }
    reach = Math.min(reach, Vectors.largest(witness.point().rounded()));
    boolean[] residue = new boolean[polyhedron.size()];
    for (int i = 0; i < residue.length; i++) {
      double size = Math.abs(polyhedron.bound(i));
      residue[i] =
          size > 0
              && size * program.unit() <= LARGEST
              && size <= SHARE * reach * polyhedron.rowSize(i);
    }
    return residue;
  }
}
