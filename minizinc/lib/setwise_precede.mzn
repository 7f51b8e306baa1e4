% Wherever `follows` holds, `leads` has held at an earlier place. Each step is a function of the last, so that a
% search has no further variables to decide.
predicate setwise_precede(array[int] of var bool: leads, array[int] of var bool: follows) =
  let {
    array[0..length(leads)] of var bool: has_led;
  } in
  not has_led[0] /\
  forall(i in 1..length(leads))(has_led[i] = (has_led[i - 1] \/ leads[i]) /\ (follows[i] -> has_led[i - 1]));
