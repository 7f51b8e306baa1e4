% Steiner triples on 7 points, the triples in increasing order.
include "at_most1.mzn";
int: n = 7;
array[1..n * (n - 1) div 6] of var set of 1..n: triples;
constraint forall(t in triples)(card(t) = 3);
constraint at_most1(triples);
constraint forall(i in 2..length(triples))(triples[i - 1] < triples[i]);
solve :: set_search(triples, input_order, indomain_min) satisfy;
