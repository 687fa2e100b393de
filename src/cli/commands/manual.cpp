// The manual page, in the man macros of roff, from the table of commands.

#include <cctype>

#include "cli/command.hpp"
#include "formats/text/text_input.hpp"
#include "formats/text/text_output.hpp"
#include "support/version.hpp"

namespace isotype::cli::manual_command {
namespace {

constexpr std::string_view kIntroduction = R"(.SH NAME
isotype \- exact irreducible representations of finite groups, and their Fourier transforms
.SH SYNOPSIS
.B isotype
.I COMMAND
.RI [ ARGUMENTS ]
.SH DESCRIPTION
.B isotype
computes the irreducible representations and the characters of finite groups exactly, decomposes given
representations, transforms and convolves signals on a group, and surveys many groups on threads and MPI ranks.
Results go to standard output, or to the file after
.BR \-o ;
messages and progress go to standard error.
.SH GROUPS
A
.I GROUP
is one of these.
.TP
.B 128.134
An order and an id in the Small Groups library.
.TP
.BI code: ORDER : CODE
A pc code, as from GAP's CodePcGroup.
.TP
.IB FAMILY : NUMBERS
cyclic:N, abelian:2,4,9, dihedral:N, quaternion:N, metacyclic:M,N,R, affine:P, heisenberg:P, unitriangular:N,P,
sylow:P,N, symmetric:N or alternating:N.
.TP
.IB A * B\fR,\fP\ \fIA\fP\(ha K
A direct product, and a direct power.
.TP
.IR FILE ", or " \fB\-\fP
A pc-presentation, permutations or a multiplication table, told apart by content.
.SH COMMANDS
)";

constexpr std::string_view kClosing = R"(.SH EXIT STATUS
.TP
.B 0
Done.
.TP
.B 1
A failure of the run, such as a full disk or a check that does not hold.
.TP
.B 2
Bad input or a limit. The message names the cause.
.TP
.B 75
Stopped by SIGTERM, SIGINT or SIGUSR1, with the work saved. The same command finishes it.
.SH ENVIRONMENT
.TP
.B OMP_NUM_THREADS
The default of
.BR \-\-threads .
.TP
.B ISOTYPE_CATALOG
The default of
.BR \-\-catalog .
.TP
.B ISOTYPE_GAP
The default of
.BR \-\-gap .
.TP
.B ISOTYPE_USE_MPI
With no, each process that a launcher starts is a job of its own. With yes, MPI starts even under an unknown launcher.
.SH FILES
.TP
.IB PREFIX /share/isotype/isotype.g
Defines IsotypeIrreducibleRepresentations for GAP.
.TP
.IB PREFIX /share/doc/isotype
The full manual.
.SH SEE ALSO
.BR gap (1),
.BR mpirun (1)
)";

/// Text that roff prints as it stands, so that an example can be pasted into a shell.
std::string escaped(std::string_view text) {
  std::string result = text.starts_with('.') ? "\\&" : "";
  for (const char c : text) {
    result += c == '\\' ? "\\e" : c == '-' ? "\\-" : c == '\'' ? "\\(aq" : c == '^' ? "\\(ha" : std::string(1, c);
  }
  return result;
}

void write_parameter(const Parameter& parameter, formats::TextOutput& output) {
  std::string names;
  for (const std::string_view name : formats::split(parameter.name, ',')) {
    names += fmt::format("{}\\f{}{}\\fP", names.empty() ? "" : ", ", name.starts_with('-') ? 'B' : 'I', escaped(name));
  }
  if (!parameter.value.empty()) names += fmt::format(" \\fI{}\\fP", escaped(parameter.value));
  std::string choices;
  for (const std::string_view choice : parameter.choices) choices.append(choices.empty() ? "" : ", ").append(choice);
  output.print(".TP\n{}\n{}{}\n", names, escaped(choices.empty() ? "" : choices + ": "), escaped(parameter.help));
}

void write_command(const Command& command, formats::TextOutput& output) {
  output.print(".SS \"isotype {}", command.name);
  for (const Parameter& parameter : command.parameters) {
    if (!parameter.name.starts_with('-')) output.print(" {}", escaped(parameter.name));
    if (parameter.name.starts_with('-') && parameter.required) {
      output.print(" {} {}", escaped(formats::split(parameter.name, ',').front()), escaped(parameter.value));
    }
  }
  std::string sentence = escaped(command.summary);
  sentence[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(sentence[0])));
  output.print("\"\n{}.\n", sentence);
  for (const Parameter& parameter : command.parameters) write_parameter(parameter, output);
  output.write(".PP\n.EX\n");
  for (const std::string_view line : formats::split(command.example, '\n')) output.print("{}\n", escaped(line));
  output.write(".EE\n");
}

int run(const Arguments& arguments) {
  formats::TextOutput output(arguments.output());
  output.print(".TH ISOTYPE 1 \"\" \"isotype {}\" \"User Commands\"\n.nr HY 0\n.nh\n.ad l\n{}", version(),
               kIntroduction);
  for (const Command& command : commands()) write_command(command, output);
  output.write(kClosing);
  output.finish();
  return 0;
}

const Registration registration({
    .name = "manual",
    .rank = 70,
    .summary = "Print the manual page",
    .example = "isotype manual | man -l -",
    .parameters = {output_option()},
    .run = run,
});

}  // namespace
}  // namespace isotype::cli::manual_command
