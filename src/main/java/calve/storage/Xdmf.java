package calve.storage;

import java.util.List;

/** The XDMF index of field files, which is what ParaView opens. Its times are in days. */
final class Xdmf {
  private static final String DOCUMENT =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <Xdmf Version="3.0">
      <Domain>
      <Grid Name="ice" GridType="Collection" CollectionType="Temporal">
      %s</Grid>
      </Domain>
      </Xdmf>
      """;
  private static final String GRID =
      """
        <Grid Name="ice" GridType="Uniform">
          <Time Value="%s"/>
          <Topology TopologyType="%s" NumberOfElements="%s">%s</Topology>
          <Geometry GeometryType="XYZ">%s</Geometry>
      %s  </Grid>
      """;
  private static final String ATTRIBUTE =
      "    <Attribute Name=\"%s\" AttributeType=\"%s\" Center=\"%s\">%s</Attribute>\n";
  private static final String DATA =
      "<DataItem Format=\"HDF\" NumberType=\"%s\" Precision=\"8\" Dimensions=\"%s"
          + " %s\">%s</DataItem>";

  private Xdmf() {}

  static String document(String folder, List<Frame> frames) {
    StringBuilder grids = new StringBuilder();
    frames.forEach(frame -> grids.append(grid(folder + "/" + frame.fileName() + ":/", frame)));
    return DOCUMENT.formatted(grids);
  }

  private static String grid(String file, Frame frame) {
    StringBuilder attributes = new StringBuilder();
    for (Frame.Entry field : frame.fields()) {
      long rows = field.onCells() ? frame.cells() : frame.vertices();
      attributes.append(
          ATTRIBUTE.formatted(
              escaped(field.name()),
              kind(field.width()),
              field.onCells() ? "Cell" : "Node",
              DATA.formatted("Float", rows, field.width(), escaped(file + field.table()))));
    }
    return GRID.formatted(
        frame.day(),
        frame.dimension() == 2 ? "Triangle" : "Tetrahedron",
        frame.cells(),
        DATA.formatted("Int", frame.cells(), frame.dimension() + 1, file + Frame.CELLS),
        DATA.formatted("Float", frame.vertices(), 3, file + Frame.COORDINATES),
        attributes);
  }

  private static String kind(int width) {
    return switch (width) {
      case 1 -> "Scalar";
      case 3 -> "Vector";
      case 9 -> "Tensor";
      default -> "Matrix";
    };
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }
}
