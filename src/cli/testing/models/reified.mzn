% The truth of each global is a variable.
include "globals.mzn";
array[1..3] of var set of 1..2: s;
array[1..2] of var 1..2: x;
array[1..8] of var bool: holds;
constraint holds = [
  all_disjoint(s), disjoint(s[1], s[2]), partition_set(s, 1..2), all_different(s), at_most1(s),
  all_different(x), table(x, [| 1, 1 | 2, 1 |]), sum_set([1, 2], [2, -1], s[3], x[1])];
solve satisfy;
