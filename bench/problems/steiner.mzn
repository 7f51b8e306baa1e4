% A Steiner system S(t, k, v): blocks of k points out of v, with any t points in exactly one block.
int: t; int: k; int: v;
int: through = product(i in 1..t-1)(v - i) div product(i in 1..t-1)(k - i);
int: b = through * v div k;

array[1..b] of var set of 1..v: blocks :: add_to_output;

constraint forall(i in 1..b)(card(blocks[i]) = k);
constraint forall(i, j in 1..b where i < j)(card(blocks[i] intersect blocks[j]) <= t - 1);
% Implied: every point lies in the same number of blocks.
constraint forall(p in 1..v)(sum(i in 1..b)(p in blocks[i]) = through);
% Symmetry: the blocks are in order, as binary numbers.
array[1..b] of var int: rank = [sum(p in 1..v)(pow(2, v - p) * (p in blocks[i])) | i in 1..b];
constraint forall(i in 1..b-1)(rank[i] > rank[i + 1]);

solve :: set_search(blocks, input_order, indomain_min, complete) satisfy;
