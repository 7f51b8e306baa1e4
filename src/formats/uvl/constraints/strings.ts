import type { BoolNode, Constraint, IntNode, Variable } from '../../../ir/nodes.js';
import type { Allowance } from '../allowance.js';
import { all, any, equal, implies, int, not } from '../../nodes.js';
import type { Selections } from '../selections.js';
import { quote } from '../tree/tree-rules.js';

type NamedNode = IntNode & { readonly name: string };

interface StringFeature {
  readonly name: string;
  readonly choice: NamedNode;
  /** Its length, if a constraint asks for that. */
  length?: NamedNode;
  /** The features that it is compared with. */
  readonly partners: Set<StringFeature>;
}

/** In characters, not in the halves that JavaScript counts. */
export const lengthOf = (text: string): number => [...text].length;

const holds = ({ choice }: StringFeature, name: string): BoolNode => equal(choice, { op: 'name', name });

/**
 * `String` features, as choices among the strings that the constraints mention and a stand-in for any other.
 * Features that are compared with each other need a stand-in each, or two unmentioned strings could never differ.
 */
export class Strings {
  private readonly features = new Map<string, StringFeature>();
  private readonly mentioned = new Set<string>();

  constructor(
    private readonly selections: Selections,
    private readonly allowance: Allowance,
    private readonly newVariable: (name: string, feature: string) => NamedNode,
  ) {}

  declare(name: string, choice: NamedNode): void {
    this.features.set(name, { name, choice, partners: new Set() });
  }

  mention(text: string): void {
    this.mentioned.add(text);
  }

  /** That a feature holds a mentioned string, or the empty one. */
  is(name: string, text: string): BoolNode {
    return holds(this.features.get(name)!, text);
  }

  areSame(first: string, second: string): BoolNode {
    const [a, b] = [this.features.get(first)!, this.features.get(second)!];
    a.partners.add(b);
    b.partners.add(a);
    return equal(a.choice, b.choice);
  }

  lengthOf(name: string): IntNode {
    const feature = this.features.get(name)!;
    return (feature.length ??= this.newVariable(`len(${name})`, name));
  }

  finish(): { variables: Variable[]; rules: Constraint[] } {
    const variables: Variable[] = [];
    const rules: Constraint[] = [];
    const texts = [...new Set(['', ...this.mentioned])];
    for (const circle of this.circles()) {
      this.allowance.spend(circle.length * (texts.length + 4 * circle.length));
      const standIns = circle.map((_, i) => this.standIn(i));
      circle.forEach((feature, i) => {
        const shown = quote(feature.name);
        const earlier = circle.slice(0, i);
        variables.push({
          name: feature.choice.name,
          kind: 'choice',
          names: [...texts, ...standIns.slice(0, i + 1)],
        });
        rules.push(this.emptinessRule(feature));
        // A stand-in belongs to the first feature that holds it, so each pattern of equal strings is one solution.
        earlier.forEach((owner, j) => {
          const condition = implies(holds(feature, standIns[j]), holds(owner, standIns[j]));
          rules.push({
            condition,
            label: `${standIns[j]} in ${shown} is the string of ${quote(owner.name)}`,
          });
        });
        if (!feature.length) return;
        variables.push({ name: feature.length.name, kind: 'int' });
        rules.push({
          condition: this.measure(feature, feature.length, texts, earlier),
          label: `len(${shown}) is its length`,
        });
      });
    }
    return { variables, rules };
  }

  /** The features, in groups that comparisons link. */
  private *circles(): Generator<StringFeature[]> {
    const left = new Set(this.features.values());
    for (const first of left) {
      const circle = new Set([first]);
      for (const member of circle) {
        left.delete(member);
        member.partners.forEach((partner) => circle.add(partner));
      }
      yield [...circle];
    }
  }

  private standIn(index: number): string {
    let name = index === 0 ? '(other)' : `(other ${index + 1})`;
    while (this.mentioned.has(name)) name = `(${name})`;
    return name;
  }

  private emptinessRule(feature: StringFeature): Constraint {
    const [selected, isEmpty] = [this.selections.of(feature.name), holds(feature, '')];
    const shown = quote(feature.name);
    return this.mentioned.has('')
      ? { condition: any([selected, isEmpty]), label: `${shown} is empty unless it is selected` }
      : {
          condition: { op: 'iff', args: [selected, not(isEmpty)] },
          label: `${shown} holds a string exactly when it is selected`,
        };
  }

  private measure(
    feature: StringFeature,
    length: IntNode,
    texts: readonly string[],
    earlier: readonly StringFeature[],
  ): BoolNode {
    return all([
      { op: 'le', args: [int(0), length] },
      implies(equal(length, int(0)), holds(feature, '')),
      ...texts.map((text) => implies(holds(feature, text), equal(length, int(lengthOf(text))))),
      ...earlier.flatMap((other) =>
        other.length ? [implies(equal(feature.choice, other.choice), equal(length, other.length))] : [],
      ),
    ]);
  }
}
