% MiniZinc 2.6 counts the variables that differ from the value, which hides the count.
predicate fzn_count_geq(array[int] of var int: xs, var int: value, var int: n) =
  sum(x in xs)(bool2int(x = value)) <= n;
