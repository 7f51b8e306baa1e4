include "partition_set.mzn";
array[1..2] of var set of 1..3: halves;
constraint partition_set(halves, 1..3);
constraint 1 in halves[1] /\ sum(e in 1..3)(e * (e in halves[1])) = 3;
output ["\(card(halves[1])) and \(card(halves[2]))\n"];
