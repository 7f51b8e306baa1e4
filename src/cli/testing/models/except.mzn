include "globals.mzn";
array[1..3] of var 0..2: near;
array[1..3] of var 0..7: far;
var 0..3: kinds;
constraint alldifferent_except_0(near) /\ nvalue(kinds, near);
constraint alldifferent_except(far, {1, 7}) /\ sum(far) in {3, 19, 20};
