// GDAL, in the few shapes that Calve needs: GeoTIFF in, coordinate systems, and CF NetCDF out.
// A handle is 0 on failure, and calve_gdal_error() then says why. A text lasts until the next call.
#ifndef JAVACPP_PARSE
#include <gdal_priv.h>
#include <ogr_spatialref.h>

#include <array>
#include <cmath>
#include <cstdlib>
#include <map>
#include <memory>
#include <string>
#include <vector>

#if GDAL_VERSION_NUM < GDAL_COMPUTE_VERSION(3, 4, 0)
#error "Calve needs GDAL 3.4 or later"
#endif

namespace calve_gdal {

// Sets GDAL up on the first call, and forgets the previous error.
static void begin() {
  static const bool once = [] {
    setenv("HDF5_USE_FILE_LOCKING", "FALSE", 0);
    CPLSetErrorHandler(CPLQuietErrorHandler);
    CPLSetConfigOption("GDAL_DISABLE_READDIR_ON_OPEN", "TRUE");
    CPLSetConfigOption("GTIFF_HONOUR_NEGATIVE_SCALEY", "YES");
    // The default is a share of the node's memory, which every rank would take.
    GDALSetCacheMax64(32 << 20);
    GDALAllRegister();
    return true;
  }();
  (void)once;
  CPLErrorReset();
}

static const char *kept(const std::string &text) {
  static thread_local std::string last;
  return (last = text).c_str();
}

static const char *wkt(const OGRSpatialReference *system, const char *format) {
  char *text = nullptr;
  const char *options[] = {format, nullptr};
  if (system) system->exportToWkt(&text, options);
  const char *copy = kept(text ? text : "");
  CPLFree(text);
  return copy;
}

static GDALDataset *dataset(long long handle) { return reinterpret_cast<GDALDataset *>(handle); }

static OGRSpatialReference *crs(long long handle) { return reinterpret_cast<OGRSpatialReference *>(handle); }

// Only the one driver may open it: others follow a file's references to further files and to servers.
static GDALDataset *open(const std::string &name, const char *driver) {
  begin();
  const char *drivers[] = {driver, nullptr};
  return GDALDataset::Open(name.c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY, drivers);
}

// Null if there is none. With `to` 0, it leads to the system's own longitude and latitude.
static OGRCoordinateTransformation *transformation(long long from, long long to) {
  static std::map<std::pair<long long, long long>, OGRCoordinateTransformation *> known;
  auto [entry, is_new] = known.try_emplace({from, to}, nullptr);
  OGRSpatialReference *target = !is_new ? nullptr : to ? crs(to) : crs(from)->CloneGeogCS();
  if (target) {
    target->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    entry->second = OGRCreateCoordinateTransformation(crs(from), target);
  }
  return entry->second;
}

struct CfFile {
  std::unique_ptr<GDALDataset> file;
  std::shared_ptr<GDALGroup> root;
  std::vector<std::shared_ptr<GDALDimension>> axes;
  std::map<std::string, std::shared_ptr<GDALMDArray>> variables;
};

static CfFile *cf(long long handle) { return reinterpret_cast<CfFile *>(handle); }

}  // namespace calve_gdal
#endif

inline const char *calve_gdal_error() { return CPLGetLastErrorMsg(); }

inline long long calve_tiff_open(const char *path) { return (long long)calve_gdal::open(path, "GTiff"); }

inline void calve_tiff_close(long long file) { GDALClose(calve_gdal::dataset(file)); }

// Its width, height and bands, and whether it is a picture in colours. False if it has no place on a map.
inline bool calve_tiff_shape(long long file, int *shape, double *transform) {
  GDALDataset *map = calve_gdal::dataset(file);
  shape[0] = map->GetRasterXSize();
  shape[1] = map->GetRasterYSize();
  shape[2] = map->GetRasterCount();
  GDALColorInterp colour = shape[2] > 0 ? map->GetRasterBand(1)->GetColorInterpretation() : GCI_Undefined;
  shape[3] = colour == GCI_RedBand || colour == GCI_CyanBand || colour == GCI_YCbCr_YBand ||
             (colour == GCI_PaletteIndex && map->GetRasterBand(1)->GetColorTable()->GetColorEntryCount() > 2);
  return GDALGetGeoTransform(map, transform) == CE_None;
}

inline const char *calve_tiff_crs(long long file) {
  return calve_gdal::wkt(calve_gdal::dataset(file)->GetSpatialRef(), "FORMAT=WKT2");
}

// Returns its units, and sets its fill (NaN if it has none), scale and offset.
inline const char *calve_tiff_band(long long file, int number, double *packing) {
  GDALRasterBand *band = calve_gdal::dataset(file)->GetRasterBand(number);
  int has_fill = 0;
  double fill = band->GetNoDataValue(&has_fill);
  packing[0] = has_fill ? fill : NAN;
  packing[1] = band->GetScale();
  packing[2] = band->GetOffset();
  std::string units = band->GetUnitType();
  // GDAL leaves them among the metadata when it converts NetCDF.
  const char *noted = band->GetMetadataItem("units");
  return calve_gdal::kept(units.empty() && noted ? noted : units);
}

// The stored values row by row, with NaN wherever a mask, an alpha band or the fill says so.
inline bool calve_tiff_read(long long file, int number, int column, int row, int width, int height, double *values) {
  calve_gdal::begin();
  GDALRasterBand *band = calve_gdal::dataset(file)->GetRasterBand(number);
  std::vector<unsigned char> valid((size_t)width * height);
  if (GDALRasterIO(band, GF_Read, column, row, width, height, values, width, height, GDT_Float64, 0, 0) ||
      GDALRasterIO(band->GetMaskBand(), GF_Read, column, row, width, height, valid.data(), width, height, GDT_Byte, 0,
                   0))
    return false;
  for (size_t i = 0; i < valid.size(); i++) values[i] = valid[i] ? values[i] : NAN;
  return true;
}

// The system that a variable's CF grid mapping describes, or an empty text.
inline const char *calve_netcdf_crs(const char *path, const char *variable) {
  std::unique_ptr<GDALDataset> map(calve_gdal::open(std::string("NETCDF:\"") + path + "\":" + variable, "netCDF"));
  return calve_gdal::wkt(map ? map->GetSpatialRef() : nullptr, "FORMAT=WKT2");
}

// The horizontal part of a system, with x before y and in metres or degrees. It is never freed. Sets the metres
// or degrees of the unit that the text names, and 1 for a projection, 2 for degrees or 0 for neither.
inline long long calve_crs_parse(const char *text, double *unit, int *kind) {
  calve_gdal::begin();
  auto system = std::make_unique<OGRSpatialReference>();
  const char *offline[] = {"ALLOW_NETWORK_ACCESS=NO", "ALLOW_FILE_ACCESS=NO", nullptr};
  CPLStringList lines(CSLTokenizeString2(text, "\n", 0));
  bool is_old_esri = STARTS_WITH_CI(text, "Projection");
  if (is_old_esri ? system->importFromESRI(lines.List()) : system->SetFromUserInput(text, offline)) return 0;
  if (system->GetAxesCount() > 2) system->DemoteTo2D(nullptr);
  *kind = system->IsProjected() ? 1 : system->IsGeographic() ? 2 : 0;
  *unit = *kind == 2 ? 1 : system->GetLinearUnits();
  if (*kind == 1 && *unit != 1) {
    std::string name = system->GetName() ? system->GetName() : "";
    system->SetLinearUnitsAndUpdateParameters(SRS_UL_METER, 1);
    system->SetProjCS((name + ", in metres").c_str());
  }
  system->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return (long long)system.release();
}

inline const char *calve_crs_name(long long crs) {
  const char *name = calve_gdal::crs(crs)->GetName();
  return calve_gdal::kept(name ? name : "");
}

// Its EPSG code, or 0.
inline int calve_crs_code(long long crs) {
  const char *authority = calve_gdal::crs(crs)->GetAuthorityName(nullptr);
  return authority && EQUAL(authority, "EPSG") ? atoi(calve_gdal::crs(crs)->GetAuthorityCode(nullptr)) : 0;
}

inline const char *calve_crs_wkt(long long crs) { return calve_gdal::wkt(calve_gdal::crs(crs), "FORMAT=WKT2"); }

// In place. A point that has no place in the other system becomes NaN.
inline void calve_crs_transform(long long from, long long to, int count, double *x, double *y) {
  OGRCoordinateTransformation *way = calve_gdal::transformation(from, to);
  std::vector<int> done(count);
  if (way && count > 0) way->Transform(count, x, y, nullptr, done.data());
  for (int i = 0; i < count; i++) {
    if (!done[i] || !std::isfinite(x[i] + y[i])) x[i] = y[i] = NAN;
  }
}

// The straight distance between two places on the ellipsoid.
inline double calve_crs_distance(long long crs, double x0, double y0, double x1, double y1) {
  double x[] = {x0, x1}, y[] = {y0, y1};
  calve_crs_transform(crs, 0, 2, x, y);
  const OGRSpatialReference *system = calve_gdal::crs(crs);
  double radians = system->GetAngularUnits(), e2 = system->GetSquaredEccentricity();
  std::array<double, 3> at[2];
  for (int i = 0; i < 2; i++) {
    double east = radians * x[i], north = radians * y[i];
    double radius = system->GetSemiMajor() / std::sqrt(1 - e2 * std::sin(north) * std::sin(north));
    at[i] = {radius * std::cos(north) * std::cos(east), radius * std::cos(north) * std::sin(east),
             radius * (1 - e2) * std::sin(north)};
  }
  return std::hypot(at[1][0] - at[0][0], at[1][1] - at[0][1], at[1][2] - at[0][2]);
}

inline long long calve_cf_create(const char *path) {
  calve_gdal::begin();
  GDALDriver *driver = GetGDALDriverManager()->GetDriverByName("netCDF");
  if (!driver) CPLError(CE_Failure, CPLE_NotSupported, "this GDAL was built without NetCDF");
  const char *options[] = {"FORMAT=NC4", "CONVENTIONS=CF-1.8", nullptr};
  std::unique_ptr<GDALDataset> file(driver ? driver->CreateMultiDimensional(path, nullptr, options) : nullptr);
  if (!file) return 0;
  auto root = file->GetRootGroup();
  return (long long)new calve_gdal::CfFile{std::move(file), root, {}, {}};
}

// A dimension with its coordinates. The slowest comes first.
inline bool calve_cf_add_axis(long long file, const char *name, int count, double *values) {
  calve_gdal::CfFile *cf = calve_gdal::cf(file);
  auto type = GDALExtendedDataType::Create(GDT_Float64);
  auto axis = cf->root->CreateDimension(name, "", "", count);
  auto coordinates = axis ? cf->root->CreateMDArray(name, {axis}, type) : nullptr;
  if (!coordinates) return false;
  cf->axes.push_back(axis);
  cf->variables[name] = coordinates;
  GUInt64 start = 0;
  size_t all = count;
  return coordinates->Write(&start, &all, nullptr, nullptr, type, values);
}

// A compressed variable of floats on all the dimensions, with NaN for fill. `crs` may be 0.
inline bool calve_cf_add_map(long long file, const char *name, long long crs) {
  calve_gdal::CfFile *cf = calve_gdal::cf(file);
  std::string chunks = "BLOCKSIZE=1";
  for (size_t i = 1; i < cf->axes.size(); i++) {
    chunks += "," + std::to_string(std::min<GUInt64>(512, cf->axes[i]->GetSize()));
  }
  const char *options[] = {"COMPRESS=DEFLATE", "ZLEVEL=2", chunks.c_str(), nullptr};
  auto map = cf->root->CreateMDArray(name, cf->axes, GDALExtendedDataType::Create(GDT_Float32), options);
  cf->variables[name] = map;
  return map && map->SetNoDataValue(double{NAN}) && (!crs || map->SetSpatialRef(calve_gdal::crs(crs)));
}

// An attribute of a variable or, if that is empty, of the file. One that GDAL has set is replaced.
inline bool calve_cf_describe(long long file, const char *variable, const char *name, const char *text) {
  calve_gdal::CfFile *cf = calve_gdal::cf(file);
  GDALIHasAttribute *owner = cf->root.get();
  if (*variable) owner = cf->variables.at(variable).get();
  auto attribute = owner->GetAttribute(name);
  if (!attribute) attribute = owner->CreateAttribute(name, {}, GDALExtendedDataType::CreateString());
  return attribute && attribute->Write(text);
}

// A variable's values at one index of the first dimension.
inline bool calve_cf_write(long long file, const char *name, int index, double *values) {
  calve_gdal::CfFile *cf = calve_gdal::cf(file);
  std::vector<GUInt64> start(cf->axes.size());
  std::vector<size_t> count;
  for (const auto &axis : cf->axes) count.push_back(count.empty() ? 1 : axis->GetSize());
  start[0] = index;
  size_t size = 1;
  for (size_t extent : count) size *= extent;
  // GDAL would convert them itself, but with a call of NetCDF for each value.
  std::vector<float> stored(values, values + size);
  return cf->variables.at(name)->Write(start.data(), count.data(), nullptr, nullptr,
                                       GDALExtendedDataType::Create(GDT_Float32), stored.data());
}

inline bool calve_cf_close(long long file) {
  calve_gdal::begin();
  delete calve_gdal::cf(file);
  return CPLGetLastErrorType() < CE_Failure;
}
