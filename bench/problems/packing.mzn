% Weighted set packing: the most valuable choice of bids in which no item is sold twice.
array[int] of int: price;
array[int] of set of int: bidders;

var set of index_set(price): accepted :: add_to_output;

constraint forall(item in bidders)(sum(b in item)(b in accepted) <= 1);

solve :: set_search([accepted], input_order, indomain_min, complete)
  maximize sum(b in index_set(price))(price[b] * (b in accepted));
