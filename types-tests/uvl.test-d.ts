import { configure, type IntExpr } from 'setwise';
import { type Feature, type FeatureModel, fromUVL, readUVL } from 'setwise/uvl';
import { expectType } from 'tsd';

declare const text: string;
declare const files: Map<string, Uint8Array>;

expectType<FeatureModel>(readUVL(text, { load: (path) => files.get(path), maxCopies: 3, decimals: 2 }));
expectType<FeatureModel[]>([text].map(readUVL));
expectType<FeatureModel['model'][]>([text].map(fromUVL));
// @ts-expect-error Promise<string>
fromUVL(text, { load: async () => text });

expectType<number | undefined>(fromUVL<{ Seats: IntExpr }>(text).solve().solution?.Seats);
expectType<string[] | undefined>(fromUVL(text, { decimals: 1 }).solve().solution?.features);

// A page knows the names only at run time.
declare const feature: Feature;
if (feature.variable !== undefined) configure(fromUVL(text)).choose(feature.variable, 3);
if (feature.variable !== undefined) configure(fromUVL(text)).choose(feature.variable, 'red');
