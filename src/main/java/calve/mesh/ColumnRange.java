package calve.mesh;

/** Copies a run of columns into and out of a flat table of rows. */
record ColumnRange(int rowWidth, int first, int width) {
  /** These columns of the rows listed, in that order. */
  double[] read(double[] table, int[] rows) {
    double[] values = new double[Math.multiplyExact(rows.length, width)];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(table, rows[i] * rowWidth + first, values, i * width, width);
    }
    return values;
  }

  /** Fills these columns of the table's first rows. */
  void write(double[] values, double[] table) {
    for (int row = 0; row * width < values.length; row++) {
      System.arraycopy(values, row * width, table, row * rowWidth + first, width);
    }
  }

  static ColumnRange initial(int rowWidth, int dimension) {
    return new ColumnRange(rowWidth, 0, dimension);
  }

  static ColumnRange surface(int rowWidth, int dimension) {
    return new ColumnRange(rowWidth, dimension, 1);
  }

  static ColumnRange base(int rowWidth, int dimension) {
    return new ColumnRange(rowWidth, dimension + 1, 1);
  }
}
