# A made-up ice shelf for docs/tutorial.md, as an ESRI ASCII grid: awk -f tongue.awk > tongue.asc
# It thins towards the east, where a tongue 600 m wide reaches out from its front.
BEGIN {
  columns = 55; rows = 24; cell = 100
  printf "ncols %d\nnrows %d\nxllcorner 1200000\nyllcorner 400000\n", columns, rows
  printf "cellsize %d\nNODATA_value -9999\n", cell
  for (row = rows - 1; row >= 0; row--) {
    y = (row + 0.5 - rows / 2) * cell
    for (column = 0; column < columns; column++) {
      x = (column + 0.5) * cell
      isIce = x < 2000 + 1200 * exp(-(y / 600) ^ 2) || (x < 5000 && y * y < 300 ^ 2)
      thickness = 580 - 0.015 * x - 30 * (y / 1200) ^ 2
      printf "%d%s", isIce ? thickness + 0.5 : -9999, column < columns - 1 ? " " : "\n"
    }
  }
}
