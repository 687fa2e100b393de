#include <isotype/files.hpp>

#include "cli/group_argument.hpp"

namespace isotype::cli::graph_command {
namespace {

const std::vector<std::string_view> kFormats{"page", "json", "dot", "svg"};

int graph(const Arguments& arguments) {
  arguments.format(kFormats);
  GraphStyle style;
  if (arguments.has("--name")) style.name = arguments.text("--name");
  if (arguments.text("--merge", "wide") != "wide") style.merge = arguments.text("--merge") == "always";
  const Group group = group_of(arguments);
  write_graph(group, arguments.safe_destination(group.files()), style, arguments.options());
  return 0;
}

const Registration registration(
    {.name = "graph",
     .rank = 30,
     .summary = "the character graph of a supersolvable group along its chief series",
     .example = "isotype graph 128.134 -o graph.svg",
     .parameters = with_group({format_option(kFormats),
                               output_option(),
                               {"--merge",
                                "WHEN",
                                "draw the characters of one degree on a level as one node; by default if it is wide",
                                {"wide", "always", "never"}},
                               {"--name", "TEXT", "what the picture's title calls the group"},
                               threads_option()}),
     .run = graph});

}  // namespace
}  // namespace isotype::cli::graph_command
