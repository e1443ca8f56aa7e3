/**
 * HDF5 files of tables, texts and attributes. All ranks write and read one file together through
 * parallel HDF5; a single process reads one through HDF5 Java. A failure on any rank becomes the
 * same {@link calve.failure.StorageFailure} on all of them.
 */
package calve.hdf5;
