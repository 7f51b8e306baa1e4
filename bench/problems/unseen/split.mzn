% Every way to split some weights into two parts of equal sum. The part that holds the first decides both.
array[int] of int: weight;

var set of index_set(weight): part :: add_to_output;

constraint 1 in part;
constraint sum(e in index_set(weight))(weight[e] * (e in part)) = sum(weight) div 2;

solve :: set_search([part], input_order, indomain_min, complete) satisfy;
