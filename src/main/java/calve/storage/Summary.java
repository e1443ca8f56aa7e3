package calve.storage;

import calve.failure.StorageFailure;
import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The contents of {@code summary.json}. Users' scripts depend on these names.
 *
 * @param endReason why a run that did not fail ended before its time
 * @param warnings those that qualify the result come first
 * @param crs the coordinate system of all places, as an EPSG code or well-known text
 * @param seconds wall-clock time by phase of the work, over all legs
 * @param checkpoint the name of the last checkpoint written
 * @param branchedFrom the checkpoint of another run that this one started from
 */
public record Summary(
    @JsonProperty(required = true) int formatVersion,
    @JsonProperty(required = true) String status,
    double day,
    int steps,
    int ranks,
    long cells,
    long unknowns,
    double wallSeconds,
    @JsonUnwrapped Measurements measurements,
    @JsonProperty(required = true) List<Berg> calving,
    @Nullable String failure,
    @Nullable String endReason,
    List<Warning> warnings,
    @Nullable String crs,
    @JsonProperty(required = true) Work work,
    Map<String, Double> seconds,
    double coreHours,
    long peakMemoryBytesPerRank,
    Versions versions,
    @Nullable String checkpoint,
    @Nullable String branchedFrom,
    @JsonProperty(required = true) List<Leg> legs) {

  public static final int FORMAT = 1;

  /** What the last accepted step showed. There is no peak before the loading is done. */
  public record Measurements(
      double crevasseDepth,
      double basalCrevasseHeight,
      @Nullable Peak peakSurfaceStress,
      Map<String, Probe> probes,
      double severedVolume,
      double crumbVolume,
      Map<String, Numbers> quantities) {
    public static final Measurements NONE = new Measurements(0, 0, null, Map.of(), 0, 0, Map.of());
  }

  /** One that does not qualify the result is about the input files or the machine. */
  public record Warning(@JsonProperty(required = true) String text, boolean qualifiesResult) {}

  /** A stress and its place. */
  public record Peak(double value, double[] at) {}

  /** What a material point has done so far. */
  public record Probe(double[] displacement) {}

  /** A berg that broke off. In JSON its extras stand beside its other keys. */
  public record Berg(
      double day,
      double volume,
      double length,
      @JsonAnyGetter @JsonAnySetter Map<String, Numbers> extras) {}

  /** The solvers' iterations over all accepted steps. */
  public record Work(long passes, long newtonSteps, long krylovIterations, long retries) {
    public static final Work NONE = new Work(0, 0, 0, 0);
  }

  /** The software that ran. */
  public record Versions(String calve, String petsc, String mpi, String java) {}

  /** One call of the program on this run. */
  public record Leg(
      String started,
      String status,
      int ranks,
      double fromDay,
      double toDay,
      double wallSeconds,
      Map<String, Double> seconds,
      long peakMemoryBytesPerRank,
      Versions versions) {

    public Leg endedAs(String ending) {
      return new Leg(
          started,
          ending,
          ranks,
          fromDay,
          toDay,
          wallSeconds,
          seconds,
          peakMemoryBytesPerRank,
          versions);
    }
  }

  /** This summary, for a run that an error ended before it could make another. */
  public Summary endedAs(String ending, String error) {
    List<Leg> ended = new ArrayList<>(legs);
    ended.add(ended.remove(ended.size() - 1).endedAs(ending));
    return new Summary(
        formatVersion,
        ending,
        day,
        steps,
        ranks,
        cells,
        unknowns,
        wallSeconds,
        measurements,
        calving,
        error,
        endReason,
        warnings,
        crs,
        work,
        seconds,
        coreHours,
        peakMemoryBytesPerRank,
        versions,
        checkpoint,
        branchedFrom,
        ended);
  }

  public String toJson() {
    return Json.write(this);
  }

  public static Summary fromJson(String json, String source) {
    return Json.read(json, Summary.class, source);
  }

  /** The summary in a file, unless the file is absent or holds something else. */
  public static Optional<Summary> read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try {
      String json = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
      return Optional.of(fromJson(json, file.toString()));
    } catch (StorageFailure notASummary) {
      return Optional.empty();
    }
  }
}
