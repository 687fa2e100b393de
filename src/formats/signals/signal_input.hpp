#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "formats/signals/signal_reader.hpp"
#include "support/run.hpp"

namespace isotype::formats {

/// Opens a .npy file, an HDF5 dataset (`FILE.h5:/name`) or text, told apart by content. `-` is standard input.
/// Text and pipes are read whole; of the others, only the header is read here.
SignalReader open_signal(const std::string& source, const SignalRequest& request);

/// Whether `source` can be read only once, and so by one rank only.
bool is_piped_signal(const std::string& source);

/// Holds what a file says of itself against its use on `group`: as spectra in the basis with this fingerprint, or else
/// as signals. Another basis is an InputError. Other doubts, and the reader's remarks, are notices.
void check_purpose(const SignalReader& reader, const std::string& group, std::optional<std::uint64_t> fingerprint,
                   const Run& run);

/// Once all values are read, with the exclusive or of the readers' shares. People edit spectra, so this is a notice.
void check_checksum(const SignalReader& reader, std::uint32_t found, const Run& run);

}  // namespace isotype::formats
