package calve.preset;

import org.bytedeco.javacpp.annotation.Platform;
import org.bytedeco.javacpp.annotation.Properties;
import org.bytedeco.javacpp.tools.Info;
import org.bytedeco.javacpp.tools.InfoMap;
import org.bytedeco.javacpp.tools.InfoMapper;

/**
 * The JavaCPP preset for PETSc, MPI and parallel HDF5.
 *
 * <p>JavaCPP parses the {@code JAVACPP_PARSE} half of each header, and the generated JNI is
 * compiled against the libraries' real headers, so a changed signature is a compile error. Every
 * native handle crosses as a {@code long}, so that callbacks allocate nothing.
 */
@Properties(
    value =
        @Platform(
            include = {
              "mpi_api.h",
              "petsc_api.h",
              "krylov_api.h",
              "partition_api.h",
              "hdf5_api.h"
            }),
    target = "calve.preset",
    global = "calve.preset.Native")
public class NativePreset implements InfoMapper {
  @Override
  public void map(InfoMap map) {
    map.put(new Info("JAVACPP_PARSE").define(true))
        // Marks a helper that works on Java's arrays in place. It must not call back into Java.
        .put(
            new Info("CALVE_IN_PLACE")
                .cppTypes()
                .annotations("@org.bytedeco.javacpp.annotation.CriticalRegion"))
        .put(new Info("const char").pointerTypes("String"))
        .put(new Info("PetscErrorCode", "herr_t", "htri_t").cast().valueTypes("int"))
        .put(new Info("PetscInt").cast().valueTypes("int").pointerTypes("int[]"))
        .put(new Info("PetscScalar", "PetscReal").cast().valueTypes("double"))
        .put(new Info("hsize_t", "hid_t").cast().valueTypes("long").pointerTypes("long[]"))
        .put(
            new Info("Vec", "Mat", "KSP", "PC", "PetscSF")
                .cast()
                .valueTypes("long")
                .pointerTypes("long[]"));
  }
}
