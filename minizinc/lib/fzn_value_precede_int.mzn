include "setwise_precede.mzn";

predicate fzn_value_precede_int(int: before, int: after, array[int] of var int: xs) =
  setwise_precede([x = before | x in xs], [x = after | x in xs]);
