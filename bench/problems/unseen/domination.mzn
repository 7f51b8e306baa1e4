% The fewest vertices of a graph such that every vertex is one of them or next to one.
array[int] of set of int: around;

var set of index_set(around): chosen :: add_to_output;

constraint forall(near in around)(card(chosen intersect near) >= 1);

solve :: set_search([chosen], input_order, indomain_min, complete) minimize card(chosen);
