include "globals.mzn";
array[1..4] of var 1..4: x;
array[1..2] of var set of 1..2: s;
constraint value_precede_chain([3, 1, 2], x) /\ value_precede(4, 2, x);
constraint value_precede(2, 1, s);
