package calve.storage;

import java.nio.file.Path;
import java.util.List;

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

  public BergOutlines bergOutlines() {
    return new BergOutlines(folder.resolve("bergs.geojson"));
  }

  public SeriesFile rifts() {
    return new SeriesFile(folder.resolve("rifts.csv"));
  }

  /** The files whose rows each belong to a step. */
  public List<SeriesFile> tables() {
    return List.of(series(), bergs(), rifts());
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
    return List.of(
        series().path(),
        bergs().path(),
        bergOutlines().path(),
        rifts().path(),
        fieldIndex(),
        report(),
        log(),
        job(),
        summary());
  }
}
