#pragma once

#include <gmp.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace isotype::groups {

/// A big integer that is read from its low end.
class CodeDigits {
 public:
  static bool is_decimal(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
  }

  explicit CodeDigits(std::string_view decimal) { mpz_init_set_str(rest_, std::string(decimal).c_str(), 10); }
  CodeDigits(const CodeDigits&) = delete;
  CodeDigits& operator=(const CodeDigits&) = delete;
  ~CodeDigits() { mpz_clear(rest_); }

  std::uint64_t next(std::uint64_t base) { return mpz_tdiv_q_ui(rest_, rest_, base); }
  bool exhausted() const { return mpz_sgn(rest_) == 0; }

 private:
  mpz_t rest_;
};

}  // namespace isotype::groups
