% An undefined value makes the nearest condition false, and no more.
var set of 1..3: s;
var -1..2: d;
var 0..3: i;
constraint min(s) = 2 \/ 5 div d = 2 \/ [4, 7][i] = 7 \/ not (max(s) > 1);
constraint pow(d, 2) <= i + 1;
solve satisfy;
