% MiniZinc's file of this name turns sets into Booleans, for solvers that have no sets. Setwise does better with
% the sets, and the solutions are the same, so this one does nothing.
