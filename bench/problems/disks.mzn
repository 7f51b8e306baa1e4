% Spread files over k disks so that the fullest holds as little as it can. The files come largest first.
include "partition_set.mzn";
int: k;
array[int] of int: size;
set of int: Files = index_set(size);

array[1..k] of var set of Files: disks :: add_to_output;
array[1..k] of var int: load = [sum(f in Files)(size[f] * (f in disks[i])) | i in 1..k];
var 0..sum(size): fullest;

constraint partition_set(disks, Files);
constraint fullest = max(load);
% Implied: the loads add up.
constraint sum(load) = sum(size);
% Symmetry: file f lies on one of the first f disks.
constraint forall(i in 2..k, f in 1..i-1)(not (f in disks[i]));

solve :: set_search(disks, input_order, indomain_min, complete) minimize fullest;
