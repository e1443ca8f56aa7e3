package calve.preset;

import org.bytedeco.javacpp.annotation.Platform;
import org.bytedeco.javacpp.annotation.Properties;
import org.bytedeco.javacpp.tools.Info;
import org.bytedeco.javacpp.tools.InfoMap;
import org.bytedeco.javacpp.tools.InfoMapper;

/**
 * The JavaCPP preset for the NetCDF C library. It is a JNI library of its own, so that NetCDF may
 * have been built with another HDF5 than the parallel one, and a map can be read without PETSc.
 */
@Properties(
    value = @Platform(include = "netcdf_api.h"),
    target = "calve.preset",
    global = "calve.preset.Netcdf")
public class NetcdfPreset implements InfoMapper {
  @Override
  public void map(InfoMap map) {
    map.put(new Info("JAVACPP_PARSE").define(true))
        .put(new Info("const char").pointerTypes("String"))
        .put(new Info("char").cast().pointerTypes("byte[]"))
        .put(new Info("int").valueTypes("int").pointerTypes("int[]"))
        .put(new Info("double").pointerTypes("double[]"))
        .put(new Info("size_t").cast().pointerTypes("long[]"));
  }
}
