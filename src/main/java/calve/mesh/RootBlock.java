package calve.mesh;

/**
 * One of the {@link RootBlocks}. A vertex that blocks share has the same key and the same values,
 * to the bit, in each.
 *
 * @param cells with the whole mesh's origin and face names; a face towards another block is
 *     interior
 * @param vertexKeys for each vertex, a number that no other vertex of the whole mesh has
 */
public record RootBlock(RootMesh cells, long[] vertexKeys) {}
