% Copy files onto as few disks as will hold them.
include "all_disjoint.mzn";
include "sum_set.mzn";
array[1..6] of int: size = [360, 850, 630, 70, 700, 210];
array[1..4] of var set of 1..6: disks;
constraint all_disjoint(disks) /\ array_union(disks) = 1..6;
constraint forall(d in disks)(let { var 0..1440: used } in sum_set([f | f in 1..6], size, d, used));
solve minimize sum(d in disks)(card(d) > 0);
