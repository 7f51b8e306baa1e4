include "globals.mzn";
array[0..4] of var 0..3: x;
array[1..2] of var 4..7: y;
constraint regular(x, 3, 2, [|1, 2 | 1, 3 | 1, 0|], 1, {1, 3});
constraint regular(y, 2, 5..6, array2d(1..2, 5..6, [2, 1, 0, 2]), 1, {2});
