package calve.storage;

import java.util.List;
import java.util.Map;

/**
 * The part of a checkpoint that is the same on every rank.
 *
 * @param job the job's text, with every default filled in
 * @param extras further state, by name
 * @param inputs the files that the job names
 * @param summary the run's summary at that moment
 */
public record RunRecord(
    String job,
    Moment clock,
    List<Summary.Berg> calvings,
    Map<String, Numbers> extras,
    List<InputFile> inputs,
    Summary summary) {

  /**
   * Where the run stands; times are in seconds.
   *
   * @param accepted the steps accepted, counting the loading
   * @param passes the passes done in the step under way; 0 between steps
   */
  public record Moment(int accepted, double time, double stepLength, int passes) {}
}
