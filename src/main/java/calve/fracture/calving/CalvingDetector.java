package calve.fracture.calving;

import calve.fracture.Pieces;
import calve.mesh.Mesh;
import calve.mesh.query.ConnectedComponents;
import calve.mesh.query.Faces;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what has broken from the parent. All its methods are collective.
 *
 * <p>The parent is the pieces on a held face. If nothing but crumbs is left on that face, all the
 * ice has calved. If no face holds the ice, the parent is the largest piece: the largest at a
 * window's edge, if there is one. Ice that was apart from the start is never counted, nor is what
 * later breaks from it.
 */
public final class CalvingDetector {
  /**
   * What decides whether a piece is a berg.
   *
   * @param holdingTags for each face tag, whether ice on that face belongs to the parent
   * @param windowTags for each face tag, whether the ice goes on beyond that face
   * @param minBergVolume smaller pieces are crumbs
   * @param lengthScale of the cracks
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  public record Rules(
      boolean[] holdingTags, boolean[] windowTags, double minBergVolume, double lengthScale) {}

  /** Volumes that differ by less than this share are equal, however the ranks add them up. */
  private static final double SAME_VOLUME = 1e-9;

  private final Mesh mesh;
  private final double minBergVolume;
  private final double lengthScale;
  private final boolean[] onFront;
  private final boolean[] held;
  private final boolean[] atWindow;
  private final boolean[] wasParent;
  private final double[] shares;

  /** The parts of the mesh itself, such as islands; each that began with a parent keeps one. */
  private final ConnectedComponents bodies;

  /** For each of those, whether it has a held face. */
  private final boolean[] isHeldBody;

  private @Nullable Pieces lastPieces;

  /** {@code parentAtStart} has a value for each local vertex, as {@link #parentAtStart} gives. */
  public CalvingDetector(Mesh mesh, Rules rules, double[] parentAtStart) {
    this.mesh = mesh;
    minBergVolume = rules.minBergVolume();
    held = Faces.vertices(mesh, rules.holdingTags());
    atWindow = Faces.vertices(mesh, rules.windowTags());
    shares = PieceSizes.vertexShares(mesh);
    wasParent = mesh.vertices().where(vertex -> parentAtStart[vertex] > 0.5);
    bodies = ConnectedComponents.of(mesh, mesh.vertices().where(vertex -> true));
    isHeldBody = bodies.having(held, mesh.ranks());
    lengthScale = rules.lengthScale();
    onFront = Faces.vertices(mesh, Faces.frontTags(mesh.faceNames()));
  }

  /** For each local vertex, 1 if it is sound ice of the parent under this damage, and else 0. */
  public static double[] parentAtStart(Mesh mesh, Rules rules, double[] damage) {
    double[] parent = new double[mesh.vertices().size()];
    CalvingDetector detector = new CalvingDetector(mesh, rules, parent);
    Pieces pieces = detector.pieces(damage);
    int[] all = IntStream.range(0, pieces.count()).toArray();
    Census census = detector.new Census(pieces, all);
    census.chooseParent(all, false);
    int[] ofVertex = pieces.ofVertex();
    for (int vertex = 0; vertex < parent.length; vertex++) {
      parent[vertex] = ofVertex[vertex] >= 0 && census.isParent[ofVertex[vertex]] ? 1 : 0;
    }
    return parent;
  }

  /** The pieces under a damage field, with the vertices on holding faces as the held ones. */
  public Pieces pieces(double[] damage) {
    if (lastPieces == null || !lastPieces.fit(mesh, damage)) {
      lastPieces = Pieces.find(mesh, damage, held);
    }
    return lastPieces;
  }

  /** What has left the parent under a damage field. Little work while the ice is in one piece. */
  public Fragments inspect(double[] damage) {
    Pieces pieces = pieces(damage);
    boolean isWhole =
        pieces.count() == 1 && (pieces.isHeld(0) || (isHeldBody.length == 1 && !isHeldBody[0]));
    return isWhole ? Fragments.NONE : census(pieces).report();
  }

  /**
   * The cells to remove for the bergs that {@link #inspect} finds, and for {@link Debris}; empty if
   * there are none.
   */
  public Optional<CalvingEvent> departure(double[] damage) {
    Pieces pieces = pieces(damage);
    boolean isBroken =
        mesh.ranks().any(Arrays.stream(pieces.ofVertex()).anyMatch(piece -> piece < 0));
    return isBroken ? census(pieces).departure(damage) : Optional.empty();
  }

  private Census census(Pieces pieces) {
    boolean[] fromParent = pieces.parts().having(wasParent, mesh.ranks());
    int[] candidates = select(IntStream.range(0, pieces.count()).toArray(), p -> fromParent[p]);
    Census census = new Census(pieces, candidates);
    int[] bodyOf = bodyOfPiece(pieces);
    for (int body : Arrays.stream(candidates).map(p -> bodyOf[p]).distinct().toArray()) {
      census.chooseParent(select(candidates, p -> bodyOf[p] == body), isHeldBody[body]);
    }
    return census;
  }

  private int[] bodyOfPiece(Pieces pieces) {
    double[] body = new double[pieces.count()];
    int[] ofVertex = pieces.ofVertex();
    for (int vertex = 0; vertex < ofVertex.length; vertex++) {
      if (ofVertex[vertex] >= 0) {
        body[ofVertex[vertex]] = bodies.ofVertex()[vertex];
      }
    }
    mesh.ranks().max(body);
    return Arrays.stream(body).mapToInt(value -> (int) value).toArray();
  }

  private static int[] select(int[] pieces, IntPredicate test) {
    return Arrays.stream(pieces).filter(test).toArray();
  }

  /** What is known of each piece of one damage field; the same on every rank. */
  private final class Census {
    private final Pieces pieces;
    private final int[] candidates;
    private final PieceSizes sizes;
    private final boolean[] touchesWindow;
    private final boolean[] isParent;

    /** {@code candidates} are the pieces that were once part of the parent. */
    Census(Pieces pieces, int[] candidates) {
      this.pieces = pieces;
      this.candidates = candidates;
      sizes = new PieceSizes(mesh, shares, pieces);
      touchesWindow = pieces.parts().having(atWindow, mesh.ranks());
      isParent = new boolean[pieces.count()];
    }

    void chooseParent(int[] among, boolean needsHold) {
      int[] onHeldFace = select(among, pieces::isHeld);
      for (int piece : onHeldFace) {
        isParent[piece] = true;
      }
      if (among.length > 0 && Arrays.stream(onHeldFace).allMatch(this::isCrumb)) {
        int[] atEdge = select(among, piece -> touchesWindow[piece] && !isCrumb(piece));
        if (atEdge.length > 0 || !needsHold) {
          isParent[largest(atEdge.length > 0 ? atEdge : among)] = true;
        }
      }
    }

    Fragments report() {
      return new Fragments(
          Arrays.stream(loose(this::isFree)).mapToObj(sizes::measure).toList(),
          Arrays.stream(loose(this::isSevered)).mapToObj(sizes::measure).toList(),
          Arrays.stream(loose(this::isCrumb)).mapToDouble(sizes::volume).sum());
    }

    Optional<CalvingEvent> departure(double[] damage) {
      int[] bergs = loose(this::isFree);
      int[] pieceOf = pieces.ofVertex();
      boolean[] debris =
          Debris.find(
              mesh,
              vertex -> pieceOf[vertex] >= 0 && !isCrumb(pieceOf[vertex]),
              onFront,
              lengthScale);
      if (bergs.length == 0
          && !mesh.ranks().any(IntStream.range(0, debris.length).anyMatch(v -> debris[v]))) {
        return Optional.empty();
      }
      int[] crumbs = select(IntStream.range(0, pieces.count()).toArray(), this::isCrumb);
      return Optional.of(new Cut(mesh, pieces, sizes, bergs, crumbs).make(damage, debris))
          .filter(event -> bergs.length > 0 || event.volume() > minBergVolume);
    }

    /** The pieces of one kind that have left the parent, the largest first. */
    private int[] loose(IntPredicate kind) {
      return Arrays.stream(candidates)
          .filter(piece -> !isParent[piece] && kind.test(piece))
          .boxed()
          // Single precision keeps round-off from ordering equal bergs.
          .sorted(Comparator.comparingDouble(piece -> (float) -sizes.volume(piece)))
          .mapToInt(Integer::intValue)
          .toArray();
    }

    private boolean isFree(int piece) {
      return !isCrumb(piece) && !touchesWindow[piece];
    }

    private boolean isSevered(int piece) {
      return !isCrumb(piece) && touchesWindow[piece];
    }

    private boolean isCrumb(int piece) {
      return sizes.volume(piece) < (1 - SAME_VOLUME) * minBergVolume;
    }

    private int largest(int[] among) {
      int largest = among[0];
      for (int piece : among) {
        if (sizes.volume(piece) > (1 + SAME_VOLUME) * sizes.volume(largest)) {
          largest = piece;
        }
      }
      return largest;
    }
  }
}
