#!/usr/bin/python3
"""The columns from `soluble` on, beside GAP computing the same. With --orders, a comparison on other groups."""
import random
import tempfile
from pathlib import Path

from harness import check, duration, gap, parser, print_table
from sweep import COUNTS, Sweeps, one_cpu

COLUMNS = ("soluble,nilpotent,monomial,derived_length,nilpotency_class,abelianisation,class_sizes,element_orders,"
           "rational_classes,zeros,kernels,codegrees,minimal_degree")
# The irreducibles come by GAP's quickest method. In a p-group the greedy choice of kernels is the best.
GAP_ROW = """
Pattern := terms -> JoinStringsWithSeparator(List(terms, t -> Concatenation(String(t[1]), "^", String(t[2]))), " ");;
MinimalDegree := function(G, irr, kernels)
  local kept, sum, k, reached, next;
  kept := [1 .. Length(irr)];
  if IsPGroup(G) then
    kept := Filtered(ClassPositionsOfCentre(CharacterTable(G)),
                     c -> IsPrimeInt(OrdersClassRepresentatives(CharacterTable(G))[c]));
    sum := 0;
    for k in Set([1 .. Length(irr)], k -> [irr[k][1], kernels[k]]) do
      if not IsSubset(k[2], kept) then sum := sum + k[1]; IntersectSet(kept, k[2]); fi;
    od;
    return sum;
  fi;
  kept := Union(ClassPositionsOfMinimalNormalSubgroups(CharacterTable(G)));
  kernels := Set([1 .. Length(irr)], k -> [irr[k][1], Intersection(kernels[k], kept)]);
  reached := [[0, kept]];
  sum := [];
  while reached[1][2] <> [1] do
    next := Remove(reached, 1);
    if not next[2] in sum then
      AddSet(sum, next[2]);
      UniteSet(reached, List(kernels, k -> [next[1] + k[1], Intersection(next[2], k[2])]));
    fi;
  od;
  return reached[1][1];
end;;
Row := function(G)
  local irr, sizes, orders, kernels, length, class;
  if IsPGroup(G) then irr := IrrBaumClausen(G); else irr := Irr(G); fi;
  sizes := SizesConjugacyClasses(CharacterTable(G));
  orders := OrdersClassRepresentatives(CharacterTable(G));
  kernels := List(irr, ClassPositionsOfKernel);
  length := 0;
  class := 0;
  if IsSolvableGroup(G) then length := DerivedLength(G); fi;
  if IsNilpotentGroup(G) then class := NilpotencyClassOfGroup(G); fi;
  return [IsSolvableGroup(G), IsNilpotentGroup(G), IsMonomialGroup(G), length, class,
          Pattern(Collected(AbelianInvariants(G))), Pattern(Collected(sizes)),
          Pattern(List(Set(orders), n -> [n, Sum(sizes{Positions(orders, n)})])),
          Length(RationalizedMat(List(irr, ValuesOfClassFunction))), Sum(irr, chi -> Number(chi, IsZero)),
          Length(Set(kernels)),
          Pattern(Collected(List([1 .. Length(irr)], k -> Size(G) / Sum(sizes{kernels[k]}) / irr[k][1]))),
          MinimalDegree(G, irr, kernels)];
end;;
"""
GAP_SCRIPT = """
groups := List({ids}, id -> SmallGroup({order}, id));;
Row(SmallGroup(16, 7));;
start := Runtime();;
rows := List(groups, Row);;
Print(Runtime() - start, "\\n");
for row in rows do Print(JoinStringsWithSeparator(List(row, String), ","), "\\n"); od;
"""


def beside_gap(sweeps: Sweeps, order: int, samples: int) -> list[str]:
    run = sweeps.time(f"--orders {order} --columns {COLUMNS} --threads 1", one_cpu())
    rows = [",".join(row.values()) for row in sweeps.query("--columns", COLUMNS)]
    check(len(rows) == COUNTS.get(order, len(rows)), "groups are missing")
    ids = sorted(random.Random(order).sample(range(1, len(rows) + 1), min(samples, len(rows))))
    milliseconds, *expected = (gap(GAP_ROW + GAP_SCRIPT.format(ids=ids, order=order)) or "").splitlines()
    check(expected == [rows[number - 1] for number in ids], f"the columns of order {order} differ from GAP's")
    ours, theirs = run.seconds / len(rows), int(milliseconds) * 1e-3 / len(ids)
    return [str(order), f"{len(rows):,}", duration(run.seconds), duration(ours), duration(theirs),
            f"{theirs / ours:.0f}×", "≥ 200×" if order == 256 else ""]


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--orders", type=int, nargs="+", default=[256])
    options.add_argument("--samples", type=int, default=200, help="groups that GAP does of each order")
    arguments = options.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        sweeps = Sweeps(arguments.build, Path(folder))
        print_table(["order", "groups", "process on one CPU", "per group", "GAP per group", "ratio", "target"],
                    [beside_gap(sweeps, order, arguments.samples) for order in arguments.orders])


if __name__ == "__main__":
    main()
