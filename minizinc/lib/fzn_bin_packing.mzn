include "setwise_has_few_values.mzn";

% MiniZinc bounds what lies outside each bin, which hides the loads.
predicate fzn_bin_packing(int: capacity, array[int] of var int: bin, array[int] of int: weight) =
  if setwise_has_few_values(bin) then
    forall(b in dom_array(bin))(sum(i in index_set(bin))(weight[i] * bool2int(bin[i] = b)) <= capacity)
  else
    forall(b in bin)(sum(i in index_set(bin))(weight[i] * bool2int(bin[i] = b)) <= capacity)
  endif;
