% The shortest ruler whose marks are all different distances apart.
int: n;

array[1..n] of var 0..n * n: marks :: add_to_output;

include "alldifferent.mzn";
constraint marks[1] = 0 /\ forall(i in 1..n-1)(marks[i] < marks[i + 1]);
constraint alldifferent([marks[j] - marks[i] | i, j in 1..n where i < j]);

solve :: int_search(marks, input_order, indomain_min, complete) minimize marks[n];
