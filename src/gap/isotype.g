# Irreducible representations from isotype, as GAP homomorphisms.
#
#   gap> Read("/usr/share/isotype/isotype.g");
#   gap> reps := IsotypeIrreducibleRepresentations(SmallGroup(128, 134));;
#   gap> reps := IsotypeIrreducibleRepresentations(SmallGroup(63, 1), GF(4));;
#
# The program is looked for on the PATH. To use another, set IsotypeProgram to its path.

if not IsBound(IsotypeProgram) then
  IsotypeProgram := Filename(DirectoriesSystemPrograms(), "isotype");
fi;

# Generators of a finite group, with the GROUP argument and the standard input that describe them to isotype.
IsotypeDescription := function(G)
  local generators, iso, permutations;
  if IsPcGroup(G) and not IsTrivial(G) and IsPrimeOrdersPcgs(Pcgs(G)) then
    return rec(generators := AsList(Pcgs(G)), input := "",
               argument := Concatenation("code:", String(Size(G)), ":", String(CodePcgs(Pcgs(G)))));
  fi;
  generators := GeneratorsOfGroup(G);
  if IsEmpty(generators) then
    generators := [One(G)];
  fi;
  iso := IsomorphismPermGroup(G);
  permutations := List(generators, g -> Concatenation(String(ImagesRepresentative(iso, g)), "\n"));
  return rec(generators := generators, input := Concatenation(permutations), argument := "-");
end;

# IsotypeIrreducibleRepresentations(G) gives one homomorphism for each complex irreducible representation of the finite
# group G, the trivial one first and then by rising degree. With a finite field or its size as second argument, it gives
# the irreducibles over that field, in any characteristic.
IsotypeIrreducibleRepresentations := function(G, field...)
  local described, arguments, text, output, status;
  if not IsGroup(G) or Length(field) > 1 or not ForAll(field, F -> IsPosInt(F) or (IsField(F) and IsFinite(F))) then
    ErrorNoReturn("usage: IsotypeIrreducibleRepresentations(<finite group>[, <finite field or its size>])");
  elif not IsFinite(G) then
    ErrorNoReturn("isotype takes only finite groups");
  elif IsotypeProgram = fail or IsExecutableFile(IsotypeProgram) <> true then
    ErrorNoReturn("isotype was not found; set IsotypeProgram := \"/path/to/isotype\";");
  fi;

  described := IsotypeDescription(G);
  arguments := ["irreps", described.argument, "--format", "gap"];
  if not IsEmpty(field) and IsField(field[1]) then
    Append(arguments, ["--field", String(Size(field[1]))]);
  elif not IsEmpty(field) then
    Append(arguments, ["--field", String(field[1])]);
  fi;

  text := "";
  output := OutputTextString(text, true);
  status := Process(DirectoryCurrent(), IsotypeProgram, InputTextString(described.input), output, arguments);
  CloseStream(output);
  if status <> 0 then
    ErrorNoReturn("isotype stopped with status ", status, "; its message is above");
  fi;
  return List(ReadAsFunction(InputTextString(text))().irreps,
              matrices -> GroupHomomorphismByImagesNC(G, Group(matrices), described.generators, matrices));
end;
