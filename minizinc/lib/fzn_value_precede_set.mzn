include "setwise_precede.mzn";

predicate fzn_value_precede_set(int: before, int: after, array[int] of var set of int: xs) =
  setwise_precede([before in x /\ not (after in x) | x in xs], [after in x /\ not (before in x) | x in xs]);
