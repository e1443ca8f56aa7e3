package calve.fem;

import calve.mesh.Numbering;
import calve.petsc.Halo;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A {@link Halo} for arrays of single precision, which PETSc cannot add up. The shared entries
 * travel through a short array of doubles. All is collective.
 */
public final class FloatHalo implements AutoCloseable {
  private final int width;
  private final int firstGhost;

  /** The places of the owned values that other ranks have copies of. */
  private final int[] shared;

  private final double[] border;
  private final Halo halo;

  public FloatHalo(Numbering entries, int width) {
    this.width = width;
    int owned = entries.owned();
    firstGhost = owned * width;
    double[] marks = new double[entries.size()];
    Arrays.fill(marks, owned, marks.length, 1);
    entries.halo().accumulate(marks, 1);
    int[] copied = IntStream.range(0, owned).filter(entry -> marks[entry] > 0).toArray();
    for (int place = 0; place < copied.length; place++) {
      marks[copied[place]] = place;
    }
    entries.halo().update(marks, 1);
    int[] remote =
        Arrays.stream(marks, owned, marks.length).mapToInt(place -> (int) place).toArray();
    halo = new Halo(copied.length, entries.ghostRanks(), remote);
    shared =
        IntStream.range(0, copied.length * width)
            .map(at -> copied[at / width] * width + at % width)
            .toArray();
    border = new double[shared.length + remote.length * width];
  }

  /** Copies the owners' values to the ghosts. */
  public void update(float[] values) {
    for (int at = 0; at < shared.length; at++) {
      border[at] = values[shared[at]];
    }
    halo.update(border, width);
    for (int at = shared.length; at < border.length; at++) {
      values[firstGhost + at - shared.length] = (float) border[at];
    }
  }

  /** Adds the ghosts' values to their owners'. */
  public void accumulate(float[] values) {
    Arrays.fill(border, 0, shared.length, 0);
    for (int at = shared.length; at < border.length; at++) {
      border[at] = values[firstGhost + at - shared.length];
    }
    halo.accumulate(border, width);
    for (int at = 0; at < shared.length; at++) {
      values[shared[at]] += (float) border[at];
    }
  }

  @Override
  public void close() {
    halo.close();
  }
}
