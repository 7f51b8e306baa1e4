% A balanced incomplete block design: v points, blocks of k, and any two points together in lambda blocks.
% Each point is the set of the blocks that hold it.
int: v; int: k; int: lambda;
int: r = lambda * (v - 1) div (k - 1);
int: b = v * r div k;

array[1..v] of var set of 1..b: points :: add_to_output;

constraint forall(p in 1..v)(card(points[p]) = r);
constraint forall(p, q in 1..v where p < q)(card(points[p] intersect points[q]) = lambda);
constraint forall(j in 1..b)(sum(p in 1..v)(j in points[p]) = k);
% Symmetry: points and blocks are both in order, as binary numbers.
array[1..v] of var int: row = [sum(j in 1..b)(pow(2, b - j) * (j in points[p])) | p in 1..v];
array[1..b] of var int: column = [sum(p in 1..v)(pow(2, v - p) * (j in points[p])) | j in 1..b];
constraint forall(p in 1..v-1)(row[p] > row[p + 1]);
constraint forall(j in 1..b-1)(column[j] >= column[j + 1]);

solve :: set_search(points, input_order, indomain_min, complete) satisfy;
