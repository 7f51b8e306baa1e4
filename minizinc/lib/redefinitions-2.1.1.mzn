predicate setwise_set_min(var set of int: s, var int: m);
predicate setwise_set_max(var set of int: s, var int: m);

function var int: setwise_min(var set of int: s) :: promise_total =
  let { var ub(s): m :: is_defined_var; constraint setwise_set_min(s, m) :: defines_var(m) } in m;

function var int: setwise_max(var set of int: s) :: promise_total =
  let { var ub(s): m :: is_defined_var; constraint setwise_set_max(s, m) :: defines_var(m) } in m;

% An empty set has no least element, which must falsify only the nearest condition. So below the root the
% set gets one more element, which changes nothing unless it is empty.
function var $$E: min(var set of $$E: s) =
  let { constraint card(s) > 0 } in
  if card(ub(s)) = 0 then min(ub(s))
  else to_enum(enum_of(s), setwise_min(if mzn_in_root_context(s) then s else s union {max(ub(s))} endif)) endif;

function var $$E: max(var set of $$E: s) =
  let { constraint card(s) > 0 } in
  if card(ub(s)) = 0 then max(ub(s))
  else to_enum(enum_of(s), setwise_max(if mzn_in_root_context(s) then s else s union {min(ub(s))} endif)) endif;
