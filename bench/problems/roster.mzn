% The cheapest crews: each has its size and enough people of every skill, and who flies then rests two flights.
include "disjoint.mzn";
array[int] of int: size;
array[int] of set of int: skilled;
array[int, int] of int: needed;
array[int, int] of int: pay;
set of int: Flights = index_set(size);
set of int: Staff = index_set_2of2(pay);

array[Flights] of var set of Staff: crews :: add_to_output;

constraint forall(f in Flights)(card(crews[f]) = size[f]);
constraint forall(f in Flights, s in index_set(skilled))(card(crews[f] intersect skilled[s]) >= needed[f, s]);
constraint forall(f, g in Flights where f < g /\ g <= f + 2)(disjoint(crews[f], crews[g]));

solve :: set_search(crews, input_order, indomain_min, complete)
  minimize sum(f in Flights, p in Staff)(pay[f, p] * (p in crews[f]));
