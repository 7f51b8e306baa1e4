include "fzn_table_int.mzn";

% Each step is said twice. The table prunes every value that leads nowhere. The equation makes the next state a
% function of the last, so that a local search moves only the symbols.
predicate setwise_regular(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F) =
  let {
    array[int] of int: cells = [[q, s, d[q, s]][i] | q in 1..Q, s in S where d[q, s] > 0, i in 1..3];
    array[0..length(xs)] of var 1..Q: state;
  } in
  state[0] = q0 /\ state[length(xs)] in F /\
  forall(i in 1..length(xs))(
    xs[i] in S /\ state[i] = d[state[i - 1], xs[i]] /\ setwise_table_int([state[i - 1], xs[i], state[i]], cells)
  );
