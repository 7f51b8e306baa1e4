% Sets of k out of 1..v, any two of which share at most one element.
int: n; int: k; int: v;

array[1..n] of var set of 1..v: blocks :: add_to_output;

constraint forall(i in 1..n)(card(blocks[i]) = k);
constraint forall(i, j in 1..n where i < j)(card(blocks[i] intersect blocks[j]) <= 1);
constraint blocks[1] = 1..k;

solve :: set_search(blocks, input_order, indomain_min, complete) satisfy;
