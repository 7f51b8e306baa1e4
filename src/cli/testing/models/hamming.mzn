% Four words of five bits, any two differing in at least three.
array[1..4] of var set of 1..5: words;
constraint forall(i, j in 1..4 where i < j)(card(words[i] symdiff words[j]) >= 3);
solve satisfy;
