package calve.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RankChecksTest {
  private static final List<Integer> COUNTS = List.of(1, 2);

  private static final RankChecks CHECKS =
      new RankChecks(RankChecksTest.class)
          .add("passes", COUNTS, ranks -> RankChecks.agree("sum", 1 + 1e-9 * ranks.size(), 1e-8))
          .add("fails on rank 1", COUNTS, ranks -> assertThat(ranks.rank()).as("rank").isZero())
          .add("value differs", COUNTS, ranks -> RankChecks.agree("size", ranks.size(), 0.1))
          .add("text differs", COUNTS, ranks -> RankChecks.agree("size", "" + ranks.size()))
          .add("passes after failures", COUNTS, ranks -> RankChecks.agree("word", "same"));

  @Test
  void eachCheckFailsAlone() {
    assumeTrue(System.getenv("CALVE_CHECK") == null);
    List<String> failures =
        CHECKS
            .tests()
            .flatMap(test -> Stream.ofNullable(catchThrowable(test.getExecutable()::execute)))
            .map(failure -> String.valueOf(failure.getMessage()))
            .toList();
    assertThat(failures).hasSize(3);
    assertThat(failures.get(0)).contains("fails on rank 1, on 2 ranks", "[rank]");
    assertThat(failures.get(1)).contains("value differs, on 2 ranks: size");
    assertThat(failures.get(2)).contains("text differs, on 2 ranks");
  }

  public static void main(String[] arguments) {
    CHECKS.runAsRank(arguments);
  }
}
