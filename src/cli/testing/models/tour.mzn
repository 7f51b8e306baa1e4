% The shortest tour of seven towns. MiniZinc decomposes circuit for us.
include "circuit.mzn";
array[1..7, 1..7] of int: distance = array2d(1..7, 1..7, [1 + (a * a * 3 + b * 5 + a * b) mod 17 | a, b in 1..7]);
array[1..7] of var 1..7: next;
constraint circuit(next);
solve minimize sum(a in 1..7)(distance[a, next[a]]);
