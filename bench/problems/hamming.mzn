% A binary code: n words of b bits, each the set of its ones, any two differing in at least d places.
int: n; int: b; int: d;

array[1..n] of var set of 1..b: words :: add_to_output;

% The distance is |x| + |y| - 2 |x ∩ y|.
constraint forall(i, j in 1..n where i < j)(
  card(words[i]) + card(words[j]) - 2 * card(words[i] intersect words[j]) >= d);
% Symmetry: the first word is all ones, and the words are in order, as binary numbers.
constraint words[1] = 1..b;
array[1..n] of var int: rank = [sum(p in 1..b)(pow(2, b - p) * (p in words[i])) | i in 1..n];
constraint forall(i in 1..n-1)(rank[i] > rank[i + 1]);

solve :: set_search(words, input_order, indomain_min, complete) satisfy;
