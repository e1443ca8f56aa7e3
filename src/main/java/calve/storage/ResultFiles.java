package calve.storage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The names of the files in a run's results folder. */
public record ResultFiles(Path folder) {

  public Path summary() {
    return folder.resolve("summary.json");
  }

  public SeriesFile series() {
    return new SeriesFile(folder.resolve("series.csv"));
  }

  public SeriesFile bergs() {
    return new SeriesFile(folder.resolve("bergs.csv"));
  }

  public FeatureFile bergOutlines() {
    return new FeatureFile(folder.resolve("bergs.geojson"));
  }

  public FeatureFile riftCourses() {
    return new FeatureFile(folder.resolve("rifts.geojson"));
  }

  public FeatureFile fronts() {
    return new FeatureFile(folder.resolve("fronts.geojson"));
  }

  /** The files whose shapes each belong to a step. */
  public List<FeatureFile> features() {
    return List.of(bergOutlines(), riftCourses(), fronts());
  }

  /** Where {@code calve maps} writes, unless it is told otherwise. */
  public Path maps() {
    return folder.resolve("fields.nc");
  }

  public SeriesFile rifts() {
    return new SeriesFile(folder.resolve("rifts.csv"));
  }

  public SeriesFile tips() {
    return new SeriesFile(folder.resolve("tips.csv"));
  }

  /** The files whose rows each belong to a step. */
  public List<SeriesFile> tables() {
    return List.of(series(), bergs(), rifts(), tips());
  }

  public FieldFolder fields() {
    return new FieldFolder(folder.resolve("fields"));
  }

  public Path fieldIndex() {
    return folder.resolve("fields.xdmf");
  }

  public CheckpointFolder checkpoints() {
    return new CheckpointFolder(folder.resolve("checkpoints"));
  }

  public Path job() {
    return folder.resolve("job.toml");
  }

  public Path log() {
    return folder.resolve("run.log");
  }

  public Path report() {
    return folder.resolve("report.html");
  }

  public Path lock() {
    return folder.resolve(".calve.lock");
  }

  /** Every result that is not in a folder of its own. */
  public List<Path> topLevel() {
    return Stream.concat(
            features().stream().filter(file -> !file.isForeign()).map(FeatureFile::path),
            Stream.of(
                series().path(),
                bergs().path(),
                rifts().path(),
                tips().path(),
                fieldIndex(),
                maps(),
                report(),
                log(),
                job(),
                summary()))
        .toList();
  }
}
