% Maximum coverage: the k tests that between them reach the most lines, out of thousands.
int: k;
array[int] of set of int: reach;

array[1..k] of var index_set(reach): picks :: add_to_output;
var set of array_union(reach): reached = array_union([reach[picks[i]] | i in 1..k]);

constraint forall(i in 1..k-1)(picks[i] < picks[i + 1]);
% Implied: a union is no larger than its parts together.
constraint card(reached) <= sum(i in 1..k)([card(lines) | lines in reach][picks[i]]);

solve :: int_search(picks, input_order, indomain_min, complete) maximize card(reached);
