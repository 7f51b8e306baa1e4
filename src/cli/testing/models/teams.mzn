% Three different teams with exactly one member in common, and a captain from the team that is picked.
include "all_different.mzn";
enum Player = {Ann, Bo, Cy};
array[1..3] of var set of Player: teams;
var 1..3: picked;
var Player: captain;
constraint all_different(teams) /\ card(array_intersect(teams)) = 1;
constraint captain = min(teams[picked]) /\ max(teams[1]) != captain;
solve satisfy;
