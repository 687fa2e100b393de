#include <isotype/isotype.hpp>

#include <cstdio>

int main() {
  const isotype::Irreps irreps = isotype::irreps(isotype::load_group("128.134"));
  std::printf("%zu\n", irreps.size());
}
