% Split 1..n into two halves with equal sums and equal sums of squares. The half that holds 1 decides both.
int: n;

var set of 1..n: half :: add_to_output;

constraint card(half) = n div 2 /\ 1 in half;
constraint forall(power in 1..2)(
  sum(e in 1..n)(pow(e, power) * (e in half)) = sum(e in 1..n)(pow(e, power)) div 2);

solve :: set_search([half], input_order, indomain_max, complete) satisfy;
