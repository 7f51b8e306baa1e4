% The most valuable items that keep to several limits at once.
array[int] of int: value; array[int, int] of int: use; array[int] of int: limit;

var set of index_set(value): taken :: add_to_output;

constraint forall(r in index_set(limit))(sum(i in index_set(value))(use[r, i] * (i in taken)) <= limit[r]);

solve :: set_search([taken], input_order, indomain_min, complete)
  maximize sum(i in index_set(value))(value[i] * (i in taken));
