predicate setwise_set_intersect(array[int] of var set of int: x, var set of int: z);

predicate fzn_array_set_intersect(array[int] of var set of int: x, var set of int: z) =
  length(x) > 0 /\ setwise_set_intersect(x, z);
