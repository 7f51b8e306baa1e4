% Five days of shifts, each allowed after the one before, with every shift worked.
include "table.mzn";
enum Shift = {Early, Late, Night};
array[0..4] of var Shift: shift;
array[0..4] of var bool: paid;
constraint forall(d in 0..3)(
  table([shift[d], shift[d + 1]], [| Early, Early | Early, Late | Late, Night | Night, Night | Night, Early |]));
constraint forall(d in 0..3)(table([paid[d], paid[d + 1]], [| true, false | false, true | false, false |]));
constraint array2set(shift) = Shift;
solve satisfy;
