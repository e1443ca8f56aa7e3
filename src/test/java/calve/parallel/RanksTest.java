package calve.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import calve.petsc.Halo;
import calve.testing.RankChecks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class RanksTest {
  private static final RankChecks CHECKS =
      new RankChecks(RanksTest.class)
          .add("reductions", RanksTest::reductions)
          .add("exchanged messages arrive whole", RanksTest::exchange)
          .add("halos add and compare", RanksTest::halo)
          .add("null checks still work under MPI", ranks -> survivesTheSignalsOfNullChecks());

  @TestFactory
  Stream<DynamicTest> checks() {
    return CHECKS.tests();
  }

  public static void main(String[] arguments) {
    CHECKS.runAsRank(arguments);
  }

  private static void reductions(Ranks ranks) {
    long size = ranks.size();
    long rank = ranks.rank();
    assertThat(ranks.sum(rank + 1.0)).isEqualTo(size * (size + 1) / 2.0);
    assertThat(ranks.min(-rank - 1.5)).isEqualTo(-size - 0.5);
    assertThat(ranks.max(-rank - 1.5)).isEqualTo(-1.5);
    assertThat(ranks.max(rank << 40)).isEqualTo((size - 1) << 40);
    assertThat(ranks.min(Long.MIN_VALUE + rank)).isEqualTo(Long.MIN_VALUE);
    assertThat(ranks.max(rank == size - 1 ? Double.NaN : 1)).isInfinite();
    assertThat(ranks.sumBefore(1L << 40)).isEqualTo(rank << 40);
    assertThat(ranks.broadcast("Ekström " + rank)).isEqualTo("Ekström 0");
    assertThat(ranks.gatherAll(rank == 1 ? new double[0] : new double[] {-rank - 0.5}))
        .containsExactly(
            LongStream.range(0, size).filter(r -> r != 1).mapToDouble(r -> -r - 0.5).toArray());
  }

  private static void exchange(Ranks ranks) {
    int rank = ranks.rank();
    long[][] outgoing = new long[ranks.size()][];
    Arrays.setAll(outgoing, to -> message(rank, to));
    for (long[][] incoming : List.of(ranks.exchange(outgoing), ranks.route(outgoing))) {
      for (int from = 0; from < ranks.size(); from++) {
        assertThat(Arrays.mismatch(incoming[from], message(from, rank))).isEqualTo(-1);
      }
    }
  }

  /** Empty for some pairs of ranks, and several pieces long for others. */
  private static long[] message(int from, int to) {
    return LongStream.range(0, 300_001L * ((from + 2 * to) % 3)).map(i -> 7 * i + from).toArray();
  }

  /** Every rank owns one entry, and has ghosts of all the others. */
  private static void halo(Ranks ranks) {
    int[] others = IntStream.range(0, ranks.size()).filter(r -> r != ranks.rank()).toArray();
    try (Halo halo = new Halo(1, others, new int[others.length])) {
      double[] values = new double[3 * ranks.size()];
      Arrays.fill(values, ranks.rank() + 1);
      double[] greatest = values.clone();
      halo.sum(values, 3);
      halo.max(greatest, 3);
      assertThat(values).containsOnly(ranks.size() * (ranks.size() + 1) / 2.0);
      assertThat(greatest).containsOnly(ranks.size());
    }
  }

  private static void survivesTheSignalsOfNullChecks() {
    Object[] objects = {"", null};
    int caught = 0;
    for (int i = 0; i < 100_000; i++) {
      try {
        caught += objects[i % 1000 == 999 ? 1 : 0].hashCode();
      } catch (NullPointerException expected) {
        caught++;
      }
    }
    assertThat(caught).isEqualTo(100);
  }
}
