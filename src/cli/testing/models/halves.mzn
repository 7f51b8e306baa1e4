% 1..16 in two halves with equal sums and equal sums of squares.
include "disjoint.mzn";
var set of 1..16: a;
var set of 1..16: b;
constraint disjoint(a, b) /\ card(a) = 8 /\ card(b) = 8 /\ 1 in a;
constraint sum(i in a)(i) = sum(i in b)(i);
constraint sum(i in a)(i * i) = sum(i in b)(i * i);
solve satisfy;
