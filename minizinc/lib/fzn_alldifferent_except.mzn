include "setwise_has_few_values.mzn";

predicate fzn_alldifferent_except(array[int] of var int: xs, set of int: except) =
  if setwise_has_few_values(xs) then
    forall(value in dom_array(xs) where not (value in except))(sum(x in xs)(bool2int(x = value)) <= 1)
  else
    forall(i, j in index_set(xs) where i < j)(xs[i] != xs[j] \/ xs[i] in except)
  endif;
