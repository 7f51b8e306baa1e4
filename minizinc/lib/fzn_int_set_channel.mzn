predicate setwise_int_set_channel(array[int] of var int: ints, int: first_int, array[int] of var set of int: sets, int: first_set);

predicate fzn_int_set_channel(array[int] of var int: ints, array[int] of var set of int: sets) =
  if length(ints) = 0 then forall(s in sets)(s = {})
  elseif length(sets) = 0 then false
  else
    forall(x in ints)(x in index_set(sets)) /\ forall(s in sets)(s subset index_set(ints)) /\
    setwise_int_set_channel(ints, min(index_set(ints)), sets, min(index_set(sets)))
  endif;
