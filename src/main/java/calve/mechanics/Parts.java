package calve.mechanics;

/**
 * The pieces of sound ice, numbered alike on all ranks.
 *
 * @param ofVertex for each vertex its piece, or -1 where the ice is broken
 */
public record Parts(int count, int[] ofVertex) {}
