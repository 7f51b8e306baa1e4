% Weighted set cover: the cheapest choice of suppliers that leaves no item without one.
array[int] of int: cost;
array[int] of set of int: suppliers;

var set of index_set(cost): chosen :: add_to_output;

constraint forall(item in suppliers)(exists(s in item)(s in chosen));

solve :: set_search([chosen], input_order, outdomain_max, complete)
  minimize sum(s in index_set(cost))(cost[s] * (s in chosen));
