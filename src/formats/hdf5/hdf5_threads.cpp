#include "formats/hdf5/hdf5_threads.hpp"

#include "formats/hdf5/hdf5_library.hpp"

namespace isotype::formats {

bool can_read_hdf5_in_threads() {
  hdf5_library::start();
  hbool_t has_lock = false;
  return H5is_library_threadsafe(&has_lock) >= 0 && has_lock;
}

}  // namespace isotype::formats
