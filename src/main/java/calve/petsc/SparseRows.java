package calve.petsc;

/**
 * Where one rank adds to a square matrix. Unknowns come in groups, such as a node's components, and
 * two groups are coupled by a dense block or not at all. Groups may belong to other ranks.
 *
 * @param owned the number of rows that this rank owns
 * @param firsts for each group, the global index of its first unknown
 * @param widths for each group, its number of unknowns
 * @param starts for each group, and one more, where its neighbours start
 * @param neighbours the groups that each group is coupled to, itself included
 */
public record SparseRows(int owned, long[] firsts, int[] widths, int[] starts, int[] neighbours) {}
