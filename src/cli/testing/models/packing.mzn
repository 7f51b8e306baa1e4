include "globals.mzn";
array[0..3] of var 2..4: bin;
array[1..3] of var {0, 5, 7, 8, 9, 10, 12}: far;
constraint bin_packing(5, bin, array1d(0..3, [3, 2, 2, 4]));
constraint global_cardinality(bin, [2, 4], [0, 1], [1, 2]) /\ count(b in bin)(b = 3) < 3;
constraint bin_packing(4, far, [1, 3, 2]) /\ nvalue(2, far) /\ far[1] < 6 /\ far[3] > 9;
