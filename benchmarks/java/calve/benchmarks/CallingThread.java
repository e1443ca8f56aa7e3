package calve.benchmarks;

import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.TimeUnit;

/** Runs JMH's tasks on the thread that started MPI, the only one that may call it. */
public final class CallingThread extends AbstractExecutorService {
  private boolean shutDown;

  /** The constructor that JMH looks for. */
  public CallingThread(int threads, String name) {
    if (threads != 1) {
      throw new IllegalArgumentException(name + " asks for " + threads + " threads");
    }
  }

  @Override
  public void execute(Runnable task) {
    task.run();
  }

  @Override
  public void shutdown() {
    shutDown = true;
  }

  @Override
  public List<Runnable> shutdownNow() {
    shutdown();
    return List.of();
  }

  @Override
  public boolean isShutdown() {
    return shutDown;
  }

  @Override
  public boolean isTerminated() {
    return shutDown;
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) {
    return shutDown;
  }
}
