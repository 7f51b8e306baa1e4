% MiniZinc says this with implications, which hide that the result is a function of the rest. The last condition
% is always true, and the branch taken comes after those that are passed over.
predicate fzn_if_then_else_var_int(array[int] of var bool: c, array[int] of var int: x, var int: y) =
  let {
    array[int] of var bool: holds = array1d(c);
    array[0..length(c) - 1] of var bool: is_passed;
  } in
  is_passed[0] /\
  forall(i in 1..length(c) - 1)(is_passed[i] = (is_passed[i - 1] /\ not holds[i])) /\
  y = array1d(x)[sum(passed in is_passed)(bool2int(passed))];
