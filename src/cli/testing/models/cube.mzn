% Output with three dimensions, and indices that do not start at 1.
array[0..1, -1..0, 2..3] of var bool: lit;
constraint sum(lit) = 2 /\ lit[0, -1, 2] /\ (lit[1, 0, 3] xor lit[1, -1, 3]);
solve satisfy;
