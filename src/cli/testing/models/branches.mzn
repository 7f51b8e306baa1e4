var 0..3: a;
var 0..3: b;
var -9..9: c;
var bool: p;
constraint c = if a > b then 6 div b elseif a = 2 then 5 elseif p then a - b else -4 endif;
constraint p \/ (if a = 1 then 3 else 1 endif) > b;
