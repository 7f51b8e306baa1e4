include "nosets.mzn";
var set of 1..4: a;
var set of 1..4: b;
constraint card(a symdiff b) = 1;
