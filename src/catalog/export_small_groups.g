# Prints Small Groups for `isotype catalog import`, which appends the calls: IsotypeCountGroups for each order, then
# IsotypeExportOrder for each; or IsotypeExportGroup, for one group that is not in the catalog. The lines are:
#
#   count N COUNT                             how many groups have order N; 0 if GAP does not have them
#   order N groups COUNT library VERSION      starts an order
#   code CODE                                 a soluble group, on the library's own pc generators
#   permutations [ [ 2, 3, 1 ], ... ]         an insoluble group: its generators as image lists
#   end                                       ends an order
#
# ValueGlobal keeps GAP from warning about unbound names where the package is missing.
SetPrintFormattingStatus("*stdout*", false);

IsotypeExportGroup := function(order, id)
    local group, degree;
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
end;;

IsotypeGroupCount := function(order)
    if LoadPackage("smallgrp") = fail or not ValueGlobal("SmallGroupsAvailable")(order) then
        return 0;
    fi;
    return ValueGlobal("NrSmallGroups")(order);
end;;

IsotypeExportOrder := function(order)
    local id;
    if IsotypeGroupCount(order) > 0 then
        Print("order ", order, " groups ", IsotypeGroupCount(order),
              " library ", InstalledPackageVersion("smallgrp"), "\n");
        for id in [1 .. IsotypeGroupCount(order)] do
            IsotypeExportGroup(order, id);
        od;
        Print("end\n");
    fi;
end;;

IsotypeCountGroups := function(order)
    Print("count ", order, " ", IsotypeGroupCount(order), "\n");
end;;
