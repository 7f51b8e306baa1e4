include "fzn_all_different_int.mzn";

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
  forall(x in f)(x in index_set(invf)) /\ forall(x in invf)(x in index_set(f)) /\
  fzn_all_different_int(array1d(f)) /\
  forall(i in index_set(f), j in index_set(invf))(f[i] = j <-> invf[j] = i);
