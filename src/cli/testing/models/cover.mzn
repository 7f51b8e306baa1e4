% The cheapest stations that reach every town.
array[1..12] of set of 1..14: reach = [{t | t in 1..14 where (t * s + t * t) mod 5 < 2 \/ t = s} | s in 1..12];
var set of 1..12: built;
constraint forall(t in 1..14)(exists(s in 1..12 where t in reach[s])(s in built));
solve minimize sum(s in built)(3 + s * 7 mod 11);
