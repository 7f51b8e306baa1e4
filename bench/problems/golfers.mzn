% Social golfers: g groups of s play for w weeks, and no two golfers meet twice.
include "partition_set.mzn";
int: g; int: s; int: w;

array[1..w, 1..g] of var set of 1..g*s: groups :: add_to_output;

constraint forall(i in 1..w, j in 1..g)(card(groups[i, j]) = s);
constraint forall(i in 1..w)(partition_set([groups[i, j] | j in 1..g], 1..g*s));
constraint forall(a, b in 1..w, i, j in 1..g where a < b)(card(groups[a, i] intersect groups[b, j]) <= 1);
% Symmetry: the first week is fixed, and its first group then spreads over the first groups in order.
constraint forall(j in 1..g)(groups[1, j] = (j-1)*s+1..j*s);
constraint forall(i in 2..w, p in 1..s)(p in groups[i, p]);

solve :: set_search(array1d(groups), input_order, indomain_min, complete) satisfy;
