package calve.parallel;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;

/**
 * Runs file work so that all ranks share its outcome. Without this, a rank that failed alone would
 * leave the others waiting in the next collective call. The work itself must not be collective
 * after a point where it can throw.
 */
public final class Collectively {
  private static final char BAD_INPUT = 'i';
  private static final char STORAGE = 's';

  private Collectively() {}

  /** File work without a result. */
  public interface Work {
    void run() throws IOException;
  }

  /** File work that answers with a text. */
  public interface Question {
    String answer() throws IOException;
  }

  /**
   * Runs the work on every rank, and throws the lowest failing rank's failure on all.
   *
   * @param context starts the message of an {@link IOException}, as in "cannot write x"
   */
  public static void onAll(Ranks ranks, String context, Work work) {
    String failure = attempt(context, work);
    long first = ranks.min(failure.isEmpty() ? (long) ranks.size() : (long) ranks.rank());
    if (first == ranks.size()) {
      return;
    }
    long[] mine = first == ranks.rank() ? failure.chars().asLongStream().toArray() : new long[0];
    int[] characters = Arrays.stream(ranks.gatherAll(mine)).mapToInt(Math::toIntExact).toArray();
    String message = new String(characters, 1, characters.length - 1);
    throw characters[0] == BAD_INPUT ? new BadInput(message) : new StorageFailure(message);
  }

  /** Runs the work on rank 0 alone. */
  public static void onRoot(Ranks ranks, String context, Work work) {
    onAll(ranks, context, ranks.isRoot() ? work : () -> {});
  }

  /** Gives every rank the answer of rank 0. */
  public static String askRoot(Ranks ranks, String context, Question question) {
    StringBuilder answer = new StringBuilder();
    onRoot(ranks, context, () -> answer.append(question.answer()));
    return ranks.broadcast(answer.toString());
  }

  /** The cause of a failure in plain words; Java's own message is often the bare path. */
  public static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + " does not exist";
    }
    if (failure instanceof FileAlreadyExistsException present) {
      return present.getFile() + " is in the way";
    }
    if (failure instanceof FileSystemException other && other.getReason() != null) {
      return other.getReason();
    }
    return String.valueOf(failure.getMessage());
  }

  private static String attempt(String context, Work work) {
    try {
      work.run();
      return "";
    } catch (BadInput refusal) {
      return BAD_INPUT + String.valueOf(refusal.getMessage());
    } catch (StorageFailure failure) {
      return STORAGE + String.valueOf(failure.getMessage());
    } catch (IOException failure) {
      return STORAGE + context + ": " + reason(failure);
    } catch (UncheckedIOException failure) {
      return STORAGE + context + ": " + failure.getMessage();
    }
  }
}
