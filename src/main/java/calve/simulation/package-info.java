/** The time loop, its state and its calving events. It knows no file format. */
package calve.simulation;
