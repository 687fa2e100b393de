#pragma once

#include <memory>
#include <string>

#include "formats/signals/signal.hpp"

namespace isotype::formats {

/// Opens a .npy file, an HDF5 dataset (`FILE.h5:/name`) or text, told apart by content. `-` is standard input.
/// Text and pipes are read whole; of the others, only the header is read here.
std::unique_ptr<SignalReader> open_signal(const std::string& source, const SignalRequest& request);

/// Whether `source` can be read only once, and so by one rank only.
bool is_piped_signal(const std::string& source);

}  // namespace isotype::formats
