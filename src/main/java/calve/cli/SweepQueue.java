package calve.cli;

import calve.study.Sweep;
import calve.study.SweepRun;
import calve.text.Format;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps a sweep's share of runs going until all have ended. One that fails stops no other. */
final class SweepQueue {
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(200);

  /** Rewriting the table reads every run's summary, so it gets only this share of the time. */
  private static final double REPORTING = 0.02;

  private final Sweep sweep;
  private final CoreShare share;
  private final Function<SweepRun, RunProcess> starter;
  private final Log log;
  private final Map<SweepRun, RunProcess> going = new LinkedHashMap<>();
  private final Map<Integer, String> errors = new HashMap<>();
  private final Set<Integer> codes = new HashSet<>();
  private final Set<String> warned = new HashSet<>();
  private double nextReport;

  SweepQueue(Sweep sweep, CoreShare share, Function<SweepRun, RunProcess> starter, Log log) {
    this.sweep = sweep;
    this.share = share;
    this.starter = starter;
    this.log = log;
  }

  /** Returns the exit code. Work that is left counts first, so that a queue script asks again. */
  int run(List<SweepRun> runs, StopRequest stop) {
    Deque<SweepRun> waiting = new ArrayDeque<>(runs);
    sweep.warnings().forEach(warning -> warnOnce(warning, ""));
    try {
      while (!going.isEmpty() || (!waiting.isEmpty() && !stop.wantsStop())) {
        if (stop.wantsStop()) {
          going.values().forEach(RunProcess::askToStop);
        } else if (going.size() < share.atOnce() && !waiting.isEmpty()) {
          SweepRun run = waiting.remove();
          going.put(run, starter.apply(run));
          continue;
        }
        log.status(status(waiting.size()));
        LockSupport.parkNanos(PAUSE);
        List.copyOf(going.keySet()).forEach(this::collect);
      }
    } finally {
      going.values().forEach(RunProcess::askToStop);
      going.values().forEach(RunProcess::finish);
      log.status("");
    }
    if (!waiting.isEmpty()) {
      return Exit.RESUME_ME;
    }
    return Stream.of(Exit.RESUME_ME, Exit.BAD_INPUT, Exit.SOLVER_FAILED, Exit.OTHER)
        .filter(codes::contains)
        .findFirst()
        .orElse(Exit.FINISHED);
  }

  /** What ended each run that failed, by its index. */
  Map<Integer, String> errors() {
    return Map.copyOf(errors);
  }

  private void collect(SweepRun run) {
    RunProcess process = going.get(run);
    if (process == null || process.isAlive()) {
      return;
    }
    going.remove(run);
    RunProcess.Ending ending = process.finish();
    codes.add(ending.code());
    errors.put(run.index(), ending.error());
    log.say(run.describe(ending.error()));
    ending.warnings().forEach(warning -> warnOnce(warning, "in run " + run.index() + ": "));
    double began = WallTime.elapsed();
    if (began >= nextReport) {
      sweep.report(errors);
      nextReport = began + (WallTime.elapsed() - began) / REPORTING;
    }
  }

  /** Warnings that differ only in their numbers are the same; each run's log has its own. */
  private void warnOnce(String warning, String where) {
    if (warned.add(warning.replaceAll("\\d[\\d.,]*", "0"))) {
      log.warn(where + warning);
    }
  }

  private String status(int waiting) {
    return going.keySet().stream()
        .map(run -> "run " + run.index() + " on day " + Format.measure(run.day()))
        .collect(Collectors.joining(", ", waiting + " waiting; ", ""));
  }
}
