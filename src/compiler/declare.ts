import { ALL_INTEGERS, type Domain, fromValues, UNIVERSE } from '../domain/ranges.js';
import type { Element, IR, Reference, Variable } from '../ir/nodes.js';
import { memberCount, nameCodes } from '../ir/structure.js';
import type { Decidable } from '../kernel/branching/brancher.js';
import { newBoolean } from '../kernel/core/build.js';
import type { Engine } from '../kernel/core/engine.js';
import { newIntIn } from '../kernel/variables/ints.js';
import { newSet } from '../kernel/variables/set-layout.js';

/** A declared variable, and the kernel variable of each of its members. */
export interface Declared {
  readonly variable: Variable;
  readonly members: readonly Decidable[];
}

/** Bounds found for variables that were declared without, by name and member. */
export type InferredBounds = ReadonlyMap<string, readonly Domain[]>;

/** Links the names of a model to its kernel variables. */
export class Declarations {
  readonly byName = new Map<string, Declared>();
  readonly codes: Map<string, number>;

  constructor(ir: IR) {
    this.codes = nameCodes(ir);
  }

  declare(engine: Engine, variable: Variable, inferred?: readonly Domain[]): void {
    const kind = variable.kind === 'choice' ? 'int' : variable.kind;
    const declared = variable.names ? this.domainOf(variable.names) : variable.domain;
    const members = Array.from({ length: memberCount(variable) }, (_, index): Decidable => {
      if (kind === 'bool') return { kind, id: newBoolean(engine) };
      const domain = declared ?? inferred?.[index] ?? (kind === 'set' ? UNIVERSE : ALL_INTEGERS);
      return {
        kind,
        id: kind === 'set' ? newSet(engine, domain, !!variable.names) : newIntIn(engine, domain),
      };
    });
    this.byName.set(variable.name, { variable, members });
  }

  idOf({ name, index = 0 }: Reference): number {
    return this.byName.get(name)!.members[index].id;
  }

  /** The one member that a reference picks, or all the members of its variable. */
  membersOf({ name, index }: Reference): readonly Decidable[] {
    const { members } = this.byName.get(name)!;
    return index === undefined ? members : [members[index]];
  }

  /** The number that stands for an element. A name that no variable holds gets one that equals no other. */
  codeOf(element: Element): number {
    if (typeof element === 'number') return element;
    if (!this.codes.has(element)) this.codes.set(element, this.codes.size + 1);
    return this.codes.get(element)!;
  }

  domainOf(elements: readonly Element[]): Domain {
    return fromValues(elements.map((element) => this.codeOf(element)));
  }
}
