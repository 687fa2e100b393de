#pragma once

#include <gtest/gtest.h>

#include <functional>

#include "formats/groups/group_file.hpp"
#include "support/errors.hpp"

namespace isotype::formats::group_file_test {

using Strings = std::vector<std::string>;

inline groups::GroupPtr read(const std::string& bytes, std::optional<GroupFileKind> kind = std::nullopt) {
  return parse_group_file(decode_text("given", bytes), kind);
}

/// The order of the group, and then its notices.
inline std::string order_and_notices(const std::string& bytes, std::optional<GroupFileKind> kind = std::nullopt) {
  struct Listener : Monitor {
    void notice(std::string_view text) override { heard.append(" ").append(text); }
    std::string heard;
  } listener;
  const std::uint64_t order = parse_group_file(decode_text("given", bytes), kind, {.monitor = &listener})->order();
  return std::to_string(order) + listener.heard;
}

/// The message of the refusal, or what happened instead.
inline std::string refusal(const std::string& bytes) {
  try {
    return "accepted, with order " + std::to_string(read(bytes)->order());
  } catch (const InputError& error) {
    return error.what();
  }
}

inline void expect_refusals(const std::vector<std::pair<std::string, std::string>>& cases) {
  for (const auto& [text, part] : cases) {
    const std::string message = refusal(text);
    EXPECT_NE(message.find(part), std::string::npos) << text.substr(0, 200) << "\n-> " << message;
  }
}

inline void expect_each(const Strings& texts, const std::function<bool(const groups::GroupPtr&)>& is_right) {
  for (const std::string& text : texts) {
    try {
      EXPECT_TRUE(is_right(read(text))) << text;
    } catch (const InputError& error) {
      ADD_FAILURE() << text << "\n-> " << error.what();
    }
  }
}

}  // namespace isotype::formats::group_file_test
