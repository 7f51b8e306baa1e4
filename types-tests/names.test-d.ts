// After `@ts-expect-error` stand words that the message must have; tools/ compares them.
import { model } from 'setwise';

const m = model()
  .set('x')
  .set('y')
  .int('n')
  .bool('b')
  .sets('xs', 3)
  .ints('ns', 3)
  .choice('size', ['S', 'M'])
  .set('toppings')
  .of(['ham', 'olive'])
  .set('extras')
  .of(['olive', 'egg']);

// Unknown and repeated names
m.on('x')
  .subsetOf('y')
  .disjointFrom('y')
  .differenceOf('y', [[1, 3]])
  .unionOf('y', 'xs');
m.branch('x').branch(['xs', 'n'], { variable: 'fewestValues', value: 'largest' });
m.branch(({ xs, n }) => [xs.at(2), n]);
// @ts-expect-error 'x' is already declared
m.set('x');
// @ts-expect-error 'xs' is already declared
m.int('xs');
// @ts-expect-error 'z' is not declared
m.on('z');
// @ts-expect-error 'z' is not declared
m.on('x').subsetOf('z');
// @ts-expect-error 'z' is not declared
m.on('x').unionOf('y', 'z');
// @ts-expect-error 'z' is not declared
m.branch(['x', 'z']);
// @ts-expect-error 'z' is not declared
m.solutions({ over: ['x', 'z'] });
// @ts-expect-error Property 'z' does not exist
m.require((v) => v.z.eq(1));
// @ts-expect-error 'timelimit' does not exist
m.solve({ timelimit: 5 });
// @ts-expect-error "biggest"
m.branch('x', { value: 'biggest' });

// Variables of the wrong kind
// @ts-expect-error expected a set of integers, but 'n' is an integer
m.on('x').subsetOf('n');
// @ts-expect-error expected a set of integers, but 'xs' is a family
m.on('x').equals('xs');
// @ts-expect-error expected a set of integers, but 'ns' is an integer
m.on('x').partitionOf('y', 'ns');
// @ts-expect-error expected a set of integers, but 'toppings' is a set of names
m.on('x').subsetOf('toppings');
// @ts-expect-error expected a set of names, but 'x' is a set of integers
m.on('toppings').subsetOf('x');

// Calls that do not fit the focus
m.on('xs')
  .within([[1, 3]])
  .card(1)
  .contains(2)
  .convex()
  .on('ns')
  .within([[0, 9]]);
// @ts-expect-error this call describes a set, but 'n' is an integer
m.on('n').card(2);
// @ts-expect-error this call describes a set, but 'ns' is an integer
m.on('ns').contains(2);
// @ts-expect-error but 'b' is a Boolean
m.on('b').within([[0, 1]]);
// @ts-expect-error but 'toppings' is a set of names
m.on('toppings').within([[0, 1]]);
// @ts-expect-error but 'toppings' is a set of names
m.on('toppings').convex();
// @ts-expect-error but 'size' is a choice
m.on('size').of(['S']);
// @ts-expect-error no variable is in focus
model().card(1);

// Cardinalities
m.on('x').card(0).card(2, 2).card(9, 10).card(1, Infinity);
// @ts-expect-error cardinality 4 to 2 is reversed; write 2, 4
m.on('x').card(4, 2);
// @ts-expect-error cardinality 1000 to 999 is reversed
m.on('x').card(1000, 999);
// @ts-expect-error cardinality -1 is negative
m.on('x').card(-1);
// @ts-expect-error cardinality -3 is negative
m.on('x').card(0, -3);
// @ts-expect-error cardinality 1.5 is not an integer
m.on('x').card(1.5);

// Named elements
m.on('toppings').contains('ham').excludes('olive').including(['ham']).subsetOf('extras').equals([]);
// @ts-expect-error 'egg' is not one of the declared names
m.on('toppings').contains('egg');
// @ts-expect-error 'egg' is not one of the declared names
m.on('toppings').including(['ham', 'egg']);
// @ts-expect-error 'egg' is not one of the declared names
m.on('toppings').disjointFrom(['egg']);
// @ts-expect-error not assignable
m.on('toppings').contains(1);
// @ts-expect-error not assignable
m.on('x').contains('ham');

// Parts named ahead
const parted = model()
  .set('x')
  .within([[1, 10]])
  .card(2, 4)
  .partitionOf('a', 'b')
  .set('a');
parted.set('b').count();
parted.sets('b', 2).solve();
parted.require(({ a }) => a.has(1)).toString();
// @ts-expect-error 'b' is named as a part, but is not declared yet
parted.solve();
// @ts-expect-error 'b' is named as a part, but is not declared yet
parted.count();
// @ts-expect-error 'b' is named as a part, but is not declared yet
parted.require(({ a }) => a.has(1)).solutions();
// @ts-expect-error 'b' is named as a part, so it must be a set
parted.int('b');
