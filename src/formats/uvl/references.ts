import { show } from '../../errors.js';
import type { BoolNode, IntNode, SetNode } from '../../ir/nodes.js';
import type { Feature } from './feature-types.js';
import { failAt, type Place, type Scanner } from './scanner.js';

const SELECTED: SetNode = { op: 'setVar', name: 'features' };

/** An attribute of one feature, or with `isSum` of all the features from that one down (by default the root). */
interface Total {
  readonly feature: string | undefined;
  readonly key: string;
  readonly isSum: boolean;
  readonly place: Place;
  readonly weights: [string, number][];
}

/** The expressions that speak of features. A constraint may come before its features, so they are checked last. */
export class References {
  private readonly selections = new Map<string, BoolNode>();
  private readonly firstUses = new Map<string, Place>();
  private readonly totals = new Map<string, readonly [Total, IntNode]>();

  /** That a feature is selected. `place` is where a constraint names it. */
  selected(name: string, place?: Place): BoolNode {
    let node = this.selections.get(name);
    if (node) return node;
    this.selections.set(name, (node = { op: 'member', args: [{ op: 'name', name }, SELECTED] }));
    if (place) this.firstUses.set(name, place);
    return node;
  }

  /** The total of an attribute over selected features; one that is not selected adds nothing. */
  total(feature: string | undefined, key: string, isSum: boolean, place: Place): IntNode {
    const id = JSON.stringify([feature, key, isSum]);
    if (!this.totals.has(id)) {
      const weights: Total['weights'] = [];
      this.totals.set(id, [
        { feature, key, isSum, place, weights },
        { op: 'weight', args: [SELECTED], weights },
      ]);
    }
    return this.totals.get(id)![1];
  }

  /** Checks every name, and fills in the weights. */
  resolve(root: Feature, features: ReadonlyMap<string, Feature>, scanner: Scanner): void {
    const lookUp = (name: string, place: Place): Feature =>
      features.get(name) ?? failAt(place, `there is no feature ${show(name)}; ${mendFor(name, features)}`);
    this.firstUses.forEach((place, name) => lookUp(name, place));
    for (const [{ feature, key, isSum, place, weights }] of this.totals.values()) {
      const top = feature === undefined ? root : lookUp(feature, place);
      const scope = [top];
      for (const { name, attributes, groups } of scope) {
        if (isSum) for (const group of groups) for (const child of group.features) scope.push(child);
        if (!Object.hasOwn(attributes, key)) continue;
        const value = attributes[key];
        if (Number.isSafeInteger(value)) weights.push([name, value as number]);
        else {
          const problem = `the ${show(key)} of ${show(name)} is ${show(value)}, and only integers are supported here`;
          failAt(place, `${problem}; write it as a whole number, such as a price in cents`);
        }
      }
      scanner.spend(scope.length, place.line);
      if (weights.length > 0) continue;
      const holders = isSum ? `no feature from ${show(top.name)} down has an` : `${show(top.name)} has no`;
      failAt(place, `${holders} attribute ${show(key)}; check its spelling`);
    }
  }
}

function mendFor(name: string, features: ReadonlyMap<string, Feature>): string {
  const plain = (text: string): string => text.normalize().trim().toLowerCase();
  const wanted = plain(name);
  const similar = [...features.keys()].find((other) => plain(other) === wanted);
  return similar === undefined
    ? 'add it to the tree, or check its spelling'
    : `did you mean ${show(similar)}?`;
}
