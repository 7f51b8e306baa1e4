% Whether a constraint for each value is no larger than one for each pair of variables.
test setwise_has_few_values(array[int] of var int: xs) =
  if length(xs) > 0 /\ forall(x in xs)(has_bounds(x)) then card(dom_array(xs)) <= 2 * length(xs)
  else false endif;
