% Four pairs cannot be disjoint among seven elements.
include "all_disjoint.mzn";
array[1..4] of var set of 1..7: pairs;
constraint forall(p in pairs)(card(p) = 2) /\ all_disjoint(pairs);
solve satisfy;
