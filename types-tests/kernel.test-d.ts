// tools/cases.ts puts the table of domains through the kernel's calls too.
import { type Domain, model } from 'setwise';
import { type BoolVar, FD, FS, type IntVar, type SetVar, Space } from 'setwise/kernel';
import { expectType } from 'tsd';

declare const n: number;
declare const bounds: Domain;
declare const ranges: number[][];

const space = new Space();
const x = FS.bounds(space, bounds, ranges);
FS.upperBound(space, FS.Reflect.upperBound(space, x));
FD.range(space, [n, 5]);
FD.rangeVec(space, 2, [-2_000_000_000, 2_000_000_000]);
FS.cardRange(space, n, 2, x);
// @ts-expect-error range [5, 1] is reversed
FD.range(space, [5, 1]);
// @ts-expect-error goes outside ±2147483646
FD.rangeVec(space, 2, [0, 3_000_000_000]);
// @ts-expect-error 'IntVar' is not assignable to parameter of type 'SetVar'
FS.subset(space, x, FD.range(space, [1, 2]));

const compiled = model().sets('xs', [2, 2]).int('n').choice('size', ['S']).bools('flags', n).compile();
expectType<Space>(compiled.space);
expectType<{ xs: SetVar[][]; n: IntVar; size: IntVar; flags: BoolVar[] }>(compiled.vars);
