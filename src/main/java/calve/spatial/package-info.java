/**
 * Small geometric types and functions that need no mesh: intervals, boxes, points, segments and
 * piecewise linear curves.
 */
package calve.spatial;
