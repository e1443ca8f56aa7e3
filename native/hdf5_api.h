// Parallel HDF5, in the few shapes that Calve needs: tables, texts and attributes.
// Every helper returns a negative number on failure, and calve_h5_error() then says why.
#ifndef JAVACPP_PARSE
#define OMPI_SKIP_MPICXX 1
#define MPICH_SKIP_MPICXX 1
#include <fcntl.h>
#include <hdf5.h>
#include <mpi.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <string>

#ifndef H5_HAVE_PARALLEL
#error "Calve needs an HDF5 that was built with MPI"
#endif

namespace calve_h5 {

static std::string last_error;

// The innermost entry of the stack names the cause; the others only repeat that a call failed.
static herr_t keep_innermost(unsigned depth, const H5E_error2_t *entry, void *) {
  if (depth == 0 && last_error.empty() && entry->desc) last_error = entry->desc;
  return 0;
}

static herr_t remember(hid_t stack, void *) { return H5Ewalk2(stack, H5E_WALK_UPWARD, keep_innermost, nullptr); }

// Replaces HDF5's printing of its error stack, and forgets the previous error.
static void begin() {
  last_error.clear();
  H5Eset_auto2(H5E_DEFAULT, remember, nullptr);
}

// Open MPI gives each open file a shared pointer, which HDF5 never uses. It guards it by a
// semaphore named after the file, which runs in other folders share and a killed run leaves behind.
// One rank reads each of HDF5's own structures for all. Stripes count only for a new file on Lustre.
static void use_mpi_io(hid_t access, int stripes) {
  static const int once = setenv("OMPI_MCA_sharedfp", "^sm,lockedfile", 0);
  (void)once;
  MPI_Info hints;
  MPI_Info_create(&hints);
  // The standard's name, and that of Open MPI 4.
  for (const char *name : {"striping_factor", "stripe_width"})
    if (stripes > 0) MPI_Info_set(hints, name, std::to_string(stripes).c_str());
  H5Pset_fapl_mpio(access, MPI_COMM_WORLD, hints);
  MPI_Info_free(&hints);
  H5Pset_all_coll_metadata_ops(access, true);
  H5Pset_coll_metadata_write(access, true);
}

// An identifier that is closed at the end of its scope.
class Handle {
 public:
  Handle(hid_t id, herr_t (*close)(hid_t)) : id_(id), close_(close) {}
  Handle(const Handle &) = delete;
  Handle &operator=(const Handle &) = delete;
  ~Handle() {
    if (id_ >= 0) close_(id_);
  }
  operator hid_t() const { return id_; }

 private:
  hid_t id_;
  herr_t (*close_)(hid_t);
};

static hid_t text_type(size_t bytes) {
  hid_t type = H5Tcopy(H5T_C_S1);
  H5Tset_size(type, bytes > 0 ? bytes : 1);
  H5Tset_strpad(type, H5T_STR_NULLPAD);
  H5Tset_cset(type, H5T_CSET_UTF8);
  return type;
}

static int create_dataset(hid_t file, const char *name, hid_t type, hid_t space) {
  Handle link(H5Pcreate(H5P_LINK_CREATE), H5Pclose);
  Handle layout(H5Pcreate(H5P_DATASET_CREATE), H5Pclose);
  H5Pset_create_intermediate_group(link, 1);
  H5Pset_fill_time(layout, H5D_FILL_TIME_NEVER);
  H5Pset_obj_track_times(layout, false);
  Handle dataset(H5Dcreate2(file, name, type, space, link, layout, H5P_DEFAULT), H5Dclose);
  return dataset < 0 ? -1 : 0;
}

// Collective. A rank with no rows selects nothing, but still makes the call.
static int transfer(hid_t file, const char *name, bool write, hid_t type, long long first, long long rows, int width,
                    void *values) {
  begin();
  Handle dataset(H5Dopen2(file, name, H5P_DEFAULT), H5Dclose);
  if (dataset < 0) return -1;
  Handle in_file(H5Dget_space(dataset), H5Sclose);
  if (H5Sget_simple_extent_npoints(in_file) == 0) return 0;
  hsize_t start[2] = {(hsize_t)first, 0};
  hsize_t count[2] = {(hsize_t)(rows > 0 ? rows : 1), (hsize_t)width};
  Handle in_memory(H5Screate_simple(2, count, nullptr), H5Sclose);
  long long nothing = 0;
  if (rows > 0) {
    H5Sselect_hyperslab(in_file, H5S_SELECT_SET, start, nullptr, count, nullptr);
  } else {
    H5Sselect_none(in_file);
    H5Sselect_none(in_memory);
    values = &nothing;
  }
  Handle mode(H5Pcreate(H5P_DATASET_XFER), H5Pclose);
  H5Pset_dxpl_mpio(mode, H5FD_MPIO_COLLECTIVE);
  return write ? H5Dwrite(dataset, type, in_memory, in_file, mode, values)
               : H5Dread(dataset, type, in_memory, in_file, mode, values);
}

static int write_attribute(hid_t file, const char *name, hid_t stored, hid_t type, const void *value) {
  Handle space(H5Screate(H5S_SCALAR), H5Sclose);
  Handle attribute(H5Acreate2(file, name, stored, space, H5P_DEFAULT, H5P_DEFAULT), H5Aclose);
  return attribute < 0 ? -1 : H5Awrite(attribute, type, value);
}

}  // namespace calve_h5
#endif

inline const char *calve_h5_error() { return calve_h5::last_error.c_str(); }

inline const char *calve_h5_version() {
  static std::string text;
  unsigned major, minor, release;
  H5get_libversion(&major, &minor, &release);
  text = std::to_string(major) + "." + std::to_string(minor) + "." + std::to_string(release);
  return text.c_str();
}

// Claims disk space for a file. On a file system that cannot, it checks that the space is free, and returns 1.
inline int calve_h5_reserve(const char *path, long long bytes) {
  int descriptor = open(path, O_WRONLY | O_CREAT, 0666);
  int code = descriptor < 0 || fallocate(descriptor, 0, 0, bytes) != 0 ? errno : 0;
  bool unsupported = code == EOPNOTSUPP || code == ENOSYS;
  struct statvfs disk;
  if (unsupported) {
    // Some file systems report no blocks at all.
    bool known = fstatvfs(descriptor, &disk) == 0 && disk.f_blocks > 0;
    code = known && (double)disk.f_bavail * disk.f_frsize < bytes ? ENOSPC : 0;
  }
  if (descriptor >= 0) close(descriptor);
  if (code == 0) return unsupported;
  calve_h5::last_error = strerror(code);
  return -1;
}

// The same, but it leaves no file, since only MPI-IO's own new file takes its hints.
inline int calve_h5_try_space(const char *path, long long bytes) {
  int result = calve_h5_reserve(path, bytes);
  unlink(path);
  return result;
}

// The 1.8 file format has checksums on its own structures, and every current reader knows it.
inline long long calve_h5_create(const char *path, int user_block_bytes, int stripes = 0) {
  calve_h5::begin();
  calve_h5::Handle creation(H5Pcreate(H5P_FILE_CREATE), H5Pclose);
  calve_h5::Handle access(H5Pcreate(H5P_FILE_ACCESS), H5Pclose);
  H5Pset_userblock(creation, user_block_bytes);
  H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18);
  calve_h5::use_mpi_io(access, stripes);
  return H5Fcreate(path, H5F_ACC_TRUNC, creation, access);
}

inline long long calve_h5_open(const char *path) {
  calve_h5::begin();
  calve_h5::Handle access(H5Pcreate(H5P_FILE_ACCESS), H5Pclose);
  calve_h5::use_mpi_io(access, 0);
  return H5Fopen(path, H5F_ACC_RDONLY, access);
}

inline int calve_h5_close(long long file) {
  calve_h5::begin();
  return H5Fclose(file);
}

inline int calve_h5_create_table(long long file, const char *name, bool real, long long rows, int width) {
  calve_h5::begin();
  hsize_t shape[2] = {(hsize_t)rows, (hsize_t)width};
  calve_h5::Handle space(H5Screate_simple(2, shape, nullptr), H5Sclose);
  return calve_h5::create_dataset(file, name, real ? H5T_IEEE_F64LE : H5T_STD_I64LE, space);
}

// The rows (axis 0) or the width (axis 1) of a table.
inline long long calve_h5_extent(long long file, const char *name, int axis) {
  calve_h5::begin();
  calve_h5::Handle dataset(H5Dopen2(file, name, H5P_DEFAULT), H5Dclose);
  if (dataset < 0) return -1;
  calve_h5::Handle space(H5Dget_space(dataset), H5Sclose);
  hsize_t shape[2];
  if (H5Sget_simple_extent_ndims(space) != 2) {
    calve_h5::last_error = "not a table";
    return -1;
  }
  H5Sget_simple_extent_dims(space, shape, nullptr);
  return (long long)shape[axis];
}

inline int calve_h5_write_reals(long long file, const char *name, long long first, long long rows, int width,
                                const double *values) {
  return calve_h5::transfer(file, name, true, H5T_NATIVE_DOUBLE, first, rows, width, (void *)values);
}

inline int calve_h5_write_integers(long long file, const char *name, long long first, long long rows, int width,
                                   const long long *values) {
  return calve_h5::transfer(file, name, true, H5T_NATIVE_LLONG, first, rows, width, (void *)values);
}

inline int calve_h5_read_reals(long long file, const char *name, long long first, long long rows, int width,
                               double *values) {
  return calve_h5::transfer(file, name, false, H5T_NATIVE_DOUBLE, first, rows, width, values);
}

inline int calve_h5_read_integers(long long file, const char *name, long long first, long long rows, int width,
                                  long long *values) {
  return calve_h5::transfer(file, name, false, H5T_NATIVE_LLONG, first, rows, width, values);
}

// A text is a scalar dataset, since an attribute holds 64 KiB at most.
inline int calve_h5_create_text(long long file, const char *name, int bytes) {
  calve_h5::begin();
  calve_h5::Handle type(calve_h5::text_type(bytes), H5Tclose);
  calve_h5::Handle space(H5Screate(H5S_SCALAR), H5Sclose);
  return calve_h5::create_dataset(file, name, type, space);
}

inline long long calve_h5_text_bytes(long long file, const char *name) {
  calve_h5::begin();
  calve_h5::Handle dataset(H5Dopen2(file, name, H5P_DEFAULT), H5Dclose);
  if (dataset < 0) return -1;
  calve_h5::Handle type(H5Dget_type(dataset), H5Tclose);
  calve_h5::Handle space(H5Dget_space(dataset), H5Sclose);
  if (H5Tget_class(type) != H5T_STRING || H5Tis_variable_str(type) || H5Sget_simple_extent_npoints(space) != 1) {
    calve_h5::last_error = "not a text";
    return -1;
  }
  return (long long)H5Tget_size(type);
}

// Every rank opens the text; only those that take part move its bytes.
inline int calve_h5_transfer_text(long long file, const char *name, bool write, bool take_part, signed char *bytes) {
  calve_h5::begin();
  calve_h5::Handle dataset(H5Dopen2(file, name, H5P_DEFAULT), H5Dclose);
  if (dataset < 0) return -1;
  if (!take_part) return 0;
  calve_h5::Handle type(H5Dget_type(dataset), H5Tclose);
  return write ? H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, bytes)
               : H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, bytes);
}

inline int calve_h5_write_integer_attribute(long long file, const char *name, long long value) {
  calve_h5::begin();
  return calve_h5::write_attribute(file, name, H5T_STD_I64LE, H5T_NATIVE_LLONG, &value);
}

inline int calve_h5_write_real_attribute(long long file, const char *name, double value) {
  calve_h5::begin();
  return calve_h5::write_attribute(file, name, H5T_IEEE_F64LE, H5T_NATIVE_DOUBLE, &value);
}

inline int calve_h5_write_units(long long file, const char *table, const char *units) {
  calve_h5::begin();
  calve_h5::Handle dataset(H5Dopen2(file, table, H5P_DEFAULT), H5Dclose);
  if (dataset < 0) return -1;
  calve_h5::Handle type(H5Tcopy(H5T_C_S1), H5Tclose);
  H5Tset_size(type, strlen(units));
  H5Tset_strpad(type, H5T_STR_NULLPAD);
  return calve_h5::write_attribute(dataset, "units", type, type, units);
}

inline int calve_h5_read_integer_attribute(long long file, const char *name, long long *value) {
  calve_h5::begin();
  calve_h5::Handle attribute(H5Aopen(file, name, H5P_DEFAULT), H5Aclose);
  if (attribute < 0) return -1;
  calve_h5::Handle space(H5Aget_space(attribute), H5Sclose);
  if (H5Sget_simple_extent_npoints(space) != 1) {
    calve_h5::last_error = "not a single number";
    return -1;
  }
  return H5Aread(attribute, H5T_NATIVE_LLONG, value);
}
