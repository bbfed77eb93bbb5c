package org.conereg.cli.matrix;

/** A matrix whose file gave every entry. */
final class DenseMatrix extends Matrix {
  private final double[][] entries;

  DenseMatrix(String name, double[][] entries, int columns) {
    super(name, entries.length, columns);
    this.entries = entries;
  }

  @Override
  public boolean isSparse() {
    return false;
  }

  @Override
  public double[][] dense() {
    return entries;
  }

  @Override
  public Compressed compressed() {
    long count = 0;
    for (double[] row : entries) {
      for (double entry : row) {
        count += entry == 0 ? 0 : 1;
      }
    }
    SparseMatrix sparse = new SparseMatrix(name(), rows(), columns(), count);
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns(); j++) {
        sparse.add(i, j, entries[i][j]);
      }
    }
    return sparse.compressed();
  }
}
