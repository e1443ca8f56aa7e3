/**
 * The layout of Calve's HDF5 files: checkpoints, and the fields of one output time with their XDMF
 * index. A file gets its name only when it is whole and on the disk.
 */
package calve.storage;
