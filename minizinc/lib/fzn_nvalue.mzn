include "setwise_has_few_values.mzn";

predicate fzn_nvalue(var int: n, array[int] of var int: xs) =
  if setwise_has_few_values(xs) then
    n = sum(value in dom_array(xs))(bool2int(exists(x in xs)(x = value)))
  else
    n = sum(i in index_set(xs))(bool2int(forall(j in index_set(xs) where j < i)(xs[j] != xs[i])))
  endif;
