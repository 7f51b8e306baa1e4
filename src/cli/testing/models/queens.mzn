% Eight queens.
include "all_different.mzn";
array[1..8] of var 1..8: row;
constraint all_different(row);
constraint all_different([row[i] + i | i in 1..8]);
constraint all_different([row[i] - i | i in 1..8]);
solve :: int_search(row, dom_w_deg, indomain_min) satisfy;
