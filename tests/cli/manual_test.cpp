#include <gtest/gtest.h>

#include "tests/support/scratch.hpp"

namespace isotype::testing {
namespace {

TEST(ManualPage, HasEveryCommandAndOptionOfTheHelp) {
  const Outcome outcome = Scratch().run(R"x(
    isotype manual | groff -man -ww -Tascii -P-cbou -rLL=400n > page
    isotype --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\( [a-z]\+\)\?\)  .*/\1/p' > commands
    grep -qx decompose commands || echo "the help lists no commands"
    while read -r command; do
      sed -n "/^   isotype $command\\b/,/^   isotype /p" page > section
      test -s section || echo "no $command"
      for option in $(isotype $command --help | grep -oE '^  (-.,)?--[a-z-]+' | grep -oE -- '--.*' | grep -v -- --help); do
        grep -q -e "$option" section || echo "no $option under $command"
      done
    done < commands)x");
  EXPECT_EQ(outcome.out + outcome.err, "");
}

TEST(Completion, BashOffersCommandsOptionsValuesAndFiles) {
  const Scratch scratch;
  scratch.write("my group.pc", "");
  EXPECT_EQ(scratch.output(R"x(
    source <(isotype completion bash)
    offer() { COMP_WORDS=(isotype "$@"); COMP_CWORD=$#; _isotype; (IFS='|'; echo "${COMPREPLY[*]}"); }
    offer deco
    offer catalog im
    offer catalog import --ord
    offer decompose x --mu
    offer decompose x --method ''
    offer irreps dih
    offer irreps my)x"),
            "decompose\nimport\n--orders\n--multiplicities\nauto|list|tree\ndihedral:\nmy group.pc\n");
}

}  // namespace
}  // namespace isotype::testing
