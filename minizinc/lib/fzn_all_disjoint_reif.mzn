predicate fzn_all_disjoint_reif(array[int] of var set of int: xs, var bool: b);
