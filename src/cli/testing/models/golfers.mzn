% Six golfers play in pairs for two weeks, and nobody meets twice.
include "partition_set.mzn";
array[1..2, 1..3] of var set of 1..6: groups;
constraint forall(g in groups)(card(g) = 2);
constraint forall(w in 1..2)(partition_set(groups[w, ..], 1..6));
constraint forall(g, h in 1..3)(card(groups[1, g] intersect groups[2, h]) <= 1);
solve satisfy;
