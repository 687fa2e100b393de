#pragma once

namespace isotype::formats {

/// Whether this build of HDF5 has a lock of its own. Then threads may read at once, each through its own Hdf5File. A
/// thread calls this before it uses a file that another has opened.
bool can_read_hdf5_in_threads();

}  // namespace isotype::formats
