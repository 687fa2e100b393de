#include "cli/group_argument.hpp"
#include "formats/results/graph/graph_output.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::cli::graph_command {
namespace {

const std::vector<std::string_view> kFormats{"page", "json", "dot", "svg"};

formats::Merging merging_of(const Arguments& arguments) {
  const std::string choice = arguments.text("--merge");
  if (choice == "always") return formats::Merging::always;
  return choice == "never" ? formats::Merging::never : formats::Merging::automatic;
}

int graph(const Arguments& arguments) {
  const std::string format = arguments.format(kFormats);
  const groups::GroupPtr group = group_of(arguments);
  const std::string name = arguments.text("GROUP");
  if (group->chief_series() == nullptr) {
    fail(
        "{} is not supersolvable, and the character graph needs a chief series with prime indices; `isotype "
        "characters` takes any group",
        excerpt(name));
  }
  formats::TextOutput output(arguments.output());
  const auto levels = representations::character_graph(*group->chief_series(), arguments.run());
  const auto picture = [&] {
    return formats::lay_out(*group, arguments.text("--name", name), levels, merging_of(arguments));
  };
  if (format == "page") formats::write_graph_page(output, *group, levels);
  if (format == "json") formats::write_graph_json(output, levels);
  if (format == "dot") formats::write_graph_dot(output, picture());
  if (format == "svg") formats::write_graph_svg(output, picture());
  output.finish();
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
