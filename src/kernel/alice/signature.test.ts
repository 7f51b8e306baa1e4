import { expect, test } from 'vitest';
import * as kernel from '../index.js';

/** Every value of Alice's FS signature, and what FS stands on, by the structure that holds it. */
const NAMES = {
  FS: `InvalidDomain setvar setvarVec lowerBound upperBound bounds cardRange superOfInter subOfUnion compl difference
    intersect intersectN union unionN subset noSubset disjoint distinct distinctN partition partitionN equals convex
    convexHull seq seqU Value Int Reified Selection Reflect FSB_MAX_CARD FSB_MIN_CARD FSB_MIN_UNKNOWN_ELEM FSB_NONE
    FSB_RANDOM_VAR FSB_MIN_UNKNOWN FSB_MAX_UNKNOWN FSB_MAX FSB_MIN FSB_RANDOM_VAL setvarbranch randomBranch`,
  'FS.Value': 'make empty single',
  'FS.Int': 'incl excl the min max card match minN maxN',
  'FS.Reified': 'isIn areIn incl equal subset',
  'FS.Selection': 'setvar union inter disjoint',
  'FS.Reflect': 'card lowerBound upperBound unknown cardOfLowerBound cardOfUpperBound cardOfUnknown assigned',
  FD: `EQ NQ LQ LE GQ GR DEF VAL BND DOM intvar intvarVec range rangeVec boolvar boolvarVec intvar2boolvar
    boolvar2intvar domainFromList dom rel relI equal equalV distinct distinctOffset lex linear table countII countIV
    countVI countVV element elementI nega conj disj impl equi exor conjV disjV min max abs mult div mod Reified Reflect
    branch B_NONE B_DEGREE_MIN B_DEGREE_MAX B_SIZE_MIN B_SIZE_MAX B_MIN_MIN B_MIN_MAX B_MAX_MIN B_MAX_MAX B_MIN B_MED
    B_MAX B_SPLIT_MIN B_SPLIT_MAX`,
  'FD.Reified': 'dom rel relI linear',
  'FD.Reflect': 'min max med value boolVal size dom assigned range',
  Search: 'searchOne searchAll searchBest solutions',
  'Space.prototype': 'constructor status clone commit fail discard alive',
};

test.each(Object.entries(NAMES))('%s has exactly its names', (path, names) => {
  const structure = path.split('.').reduce<object>((parent, name) => Reflect.get(parent, name), kernel);
  expect(Object.getOwnPropertyNames(structure).sort()).toEqual(names.split(/\s+/).sort());
});
