% Share jobs among machines, so that the most loaded one has as little as possible.
array[int] of int: duration; int: count;

array[1..count] of var set of index_set(duration): machines :: add_to_output;

include "partition_set.mzn";
constraint partition_set(machines, index_set(duration));

solve :: set_search(machines, input_order, indomain_min, complete)
  minimize max(machine in machines)(sum(job in index_set(duration))(duration[job] * (job in machine)));
