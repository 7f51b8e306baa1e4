% MiniZinc 2.6 finds no bounds for a symmetric difference, and so refuses card(a symdiff b). This gives it some.
function var set of int: set_symdiff(var set of int: x, var set of int: y) :: promise_total =
  let {
    var set of ub(x) union ub(y): z :: is_defined_var;
    constraint set_symdiff(x, y, z) :: defines_var(z);
  } in z;
