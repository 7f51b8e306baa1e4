% Split 1..n into boxes, none of which holds x, y and x + y for different x and y.
int: n; int: count;

array[1..count] of var set of 1..n: boxes :: add_to_output;

include "partition_set.mzn";
constraint partition_set(boxes, 1..n);
constraint 1 in boxes[1];
constraint forall(box in boxes, x, y in 1..n where x < y /\ x + y <= n)(
  not (x in box /\ y in box /\ x + y in box));

solve :: set_search(boxes, input_order, indomain_min, complete) satisfy;
