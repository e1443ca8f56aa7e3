// The calls of the NetCDF C library that read a file. Each returns NetCDF's error code, which is 0 on success.
#ifdef JAVACPP_PARSE
int nc_close(int file);
int nc_inq_nvars(int file, int *count);
int nc_inq_var(int file, int variable, char *name, int *type, int *rank, int *dimensions, int *attributes);
int nc_inq_dim(int file, int dimension, char *name, size_t *length);
int nc_inq_type(int file, int type, char *name, size_t *bytes);
int nc_inq_att(int file, int variable, const char *name, int *type, size_t *length);
int nc_get_att_double(int file, int variable, const char *name, double *values);
int nc_get_vara_double(int file, int variable, size_t *start, size_t *count, double *values);
#else
#include <netcdf.h>

#include <cstdlib>
#include <string>
#include <vector>
#endif

inline int calve_nc_open(const char *path, int *file) {
  // Cluster disks often lack the locks that HDF5 takes by default, and the file is only read.
  setenv("HDF5_USE_FILE_LOCKING", "FALSE", 0);
  return nc_open(path, NC_NOWRITE, file);
}

// Copies up to `room` bytes of an attribute of characters, or of strings with blanks between them.
inline int calve_nc_text(int file, int variable, const char *name, char *text, int room) {
  nc_type type;
  size_t length;
  if (int code = nc_inq_att(file, variable, name, &type, &length)) return code;
  std::string joined(type == NC_CHAR ? length : 0, ' ');
  if (type == NC_CHAR) {
    if (int code = nc_get_att_text(file, variable, name, joined.data())) return code;
  } else {
    std::vector<char *> strings(length);
    if (int code = nc_get_att_string(file, variable, name, strings.data())) return code;
    for (const char *one : strings) joined += std::string(one ? one : "") + " ";
    nc_free_string(length, strings.data());
  }
  joined.copy(text, room);
  return 0;
}
