package calve.preset;

import org.bytedeco.javacpp.annotation.Platform;
import org.bytedeco.javacpp.annotation.Properties;
import org.bytedeco.javacpp.tools.Info;
import org.bytedeco.javacpp.tools.InfoMap;
import org.bytedeco.javacpp.tools.InfoMapper;

/**
 * The JavaCPP preset for GDAL. It is a JNI library of its own, which only a job with a GeoTIFF or a
 * coordinate system loads.
 */
@Properties(
    value = @Platform(include = "gdal_api.h"),
    target = "calve.preset",
    global = "calve.preset.Gdal")
public class GdalPreset implements InfoMapper {
  @Override
  public void map(InfoMap map) {
    map.put(new Info("JAVACPP_PARSE").define(true))
        .put(new Info("const char").pointerTypes("String"))
        .put(new Info("int").valueTypes("int").pointerTypes("int[]"))
        .put(new Info("double").valueTypes("double").pointerTypes("double[]"));
  }
}
