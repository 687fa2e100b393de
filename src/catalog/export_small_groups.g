# Prints Small Groups for `isotype catalog import`, which appends the calls: IsotypeCountGroups for each order, then
# IsotypeExportOrder for each. The lines are:
#
#   count N COUNT                             how many groups have order N; 0 if GAP does not have them
#   order N groups COUNT library VERSION      starts an order; or `missing N`
#   code CODE                                 a soluble group, on the library's own pc generators
#   permutations [ [ 2, 3, 1 ], ... ]         an insoluble group: its generators as image lists
#   end                                       ends an order
#
# ValueGlobal keeps GAP from warning about unbound names where the package is missing.
SetPrintFormattingStatus("*stdout*", false);

IsotypeExportOrder := function(order)
    local id, group, degree;
    if LoadPackage("smallgrp") = fail or not ValueGlobal("SmallGroupsAvailable")(order) then
        Print("missing ", order, "\n");
        return;
    fi;
    Print("order ", order, " groups ", ValueGlobal("NrSmallGroups")(order),
          " library ", InstalledPackageVersion("smallgrp"), "\n");
    for id in [1 .. ValueGlobal("NrSmallGroups")(order)] do
        group := ValueGlobal("SmallGroup")(order, id);
        if order = 1 then
            Print("code 0\n");
        elif IsPcGroup(group) then
            Print("code ", CodePcgs(FamilyPcgs(group)), "\n");
        else
            if not IsPermGroup(group) then
                group := Image(IsomorphismPermGroup(group));
            fi;
            degree := LargestMovedPoint(group);
            Print("permutations ", List(GeneratorsOfGroup(group), g -> ListPerm(g, degree)), "\n");
        fi;
    od;
    Print("end\n");
end;;

IsotypeCountGroups := function(order)
    if LoadPackage("smallgrp") = fail or not ValueGlobal("SmallGroupsAvailable")(order) then
        Print("count ", order, " 0\n");
    else
        Print("count ", order, " ", ValueGlobal("NrSmallGroups")(order), "\n");
    fi;
end;;
