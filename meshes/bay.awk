# A made-up ice shelf for docs/tutorial.md, as an ESRI ASCII grid: awk -f bay.awk > bay.asc
# It thins towards a front that bulges eastward, and is thickest along its middle.
BEGIN {
  columns = 60; rows = 30; cell = 100
  printf "ncols %d\nnrows %d\nxllcorner 1200000\nyllcorner 400000\n", columns, rows
  printf "cellsize %d\nNODATA_value -9999\n", cell
  for (row = rows - 1; row >= 0; row--) {
    across = (2 * row + 1) / rows - 1
    for (column = 0; column < columns; column++) {
      x = (column + 0.5) * cell
      isIce = x < 5500 - 700 * across * across
      thickness = 580 - 0.015 * x - 30 * across * across
      printf "%d%s", isIce ? thickness + 0.5 : -9999, column < columns - 1 ? " " : "\n"
    }
  }
}
