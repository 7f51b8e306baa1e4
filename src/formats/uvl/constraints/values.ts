import type { Constraint, IntNode, Variable } from '../../../ir/nodes.js';
import type { Allowance } from '../allowance.js';
import type { Feature } from '../feature-types.js';
import { any, equal, int } from '../../nodes.js';
import { FEATURES, type Selections } from '../selections.js';
import { quote } from '../tree/tree-rules.js';
import { Strings } from './strings.js';

/** The variables that hold the values of typed features. */
export class Values {
  readonly strings: Strings;
  private readonly taken = new Set([FEATURES]);
  private readonly owners = new Map<IntNode, string>();
  /** By the name of the feature. */
  private readonly numbers = new Map<string, IntNode & { name: string }>();

  constructor(
    readonly decimals: number | undefined,
    private readonly selections: Selections,
    allowance: Allowance,
  ) {
    this.strings = new Strings(selections, allowance, (name, feature) => this.newVariable(name, feature));
  }

  /** Gives a typed feature its variable, and returns the name of that. */
  declare(feature: string, type: Feature['type']): string | undefined {
    if (type === 'Real' && this.decimals === undefined) return undefined;
    const variable = this.newVariable(feature, feature);
    if (type === 'String') this.strings.declare(feature, variable);
    else this.numbers.set(feature, variable);
    return variable.name;
  }

  numberOf(feature: string): IntNode {
    return this.numbers.get(feature)!;
  }

  get hasVariables(): boolean {
    return this.owners.size > 0;
  }

  /** The feature to which a variable belongs; undefined for any other node. */
  featureOf(node: IntNode): string | undefined {
    return this.owners.get(node);
  }

  /** The variables and their rules, once every constraint is read. */
  finish(): { variables: Variable[]; rules: Constraint[] } {
    const { variables, rules } = this.strings.finish();
    for (const [feature, variable] of this.numbers) {
      variables.push({ name: variable.name, kind: 'int' });
      const condition = any([this.selections.of(feature), equal(variable, int(0))]);
      rules.push({ condition, label: `${quote(feature)} is 0 unless it is selected` });
    }
    return { variables, rules };
  }

  private newVariable(wanted: string, feature: string): IntNode & { name: string } {
    let name = wanted;
    while (this.taken.has(name)) name += "'";
    this.taken.add(name);
    const variable = { op: 'intVar', name } as const;
    this.owners.set(variable, feature);
    return variable;
  }
}
