import { normalize } from '../../../../domain/ranges.js';
import { show } from '../../../../errors.js';
import type { Node } from '../../../../ir/nodes.js';
import { type Reading, valueStrategy, variableStrategy } from '../../strategies.js';
import { type Annotation, ignore } from './annotations.js';
import { isConstant, itemsOf, type Kind, kindOf, type Program } from '../program.js';
import type { Scanner } from './scanner.js';
import type { ValueReader } from './values.js';

/** Turns the annotations of the solve item into search stages, a warm start and warnings. */
export class SearchReader {
  constructor(
    private readonly scanner: Scanner,
    private readonly values: ValueReader,
    private readonly program: Program,
    /** The user has asked to drop the search order, so that needs no warning. */
    private readonly freeSearch: boolean,
  ) {}

  follow(annotation: Annotation): void {
    switch (annotation.name) {
      case 'seq_search':
      case 'warm_start_array':
        return this.followAll(annotation.args[0]);
      case 'priority_search':
        this.warnOfOrder('"priority_search" is read as "seq_search": its searches run in the order listed.');
        return this.followAll(annotation.args[1]);
      case 'int_search':
        return this.addStage('int', annotation);
      case 'bool_search':
        return this.addStage('bool', annotation);
      case 'set_search':
        return this.addStage('set', annotation);
      case 'warm_start':
        return this.addWarmStart(annotation);
      default:
        return ignore(this.program, annotation);
    }
  }

  private followAll(list: Annotation | undefined): void {
    for (const annotation of list?.args ?? []) this.follow(annotation);
  }

  private addStage(kind: Kind, { name, args, at }: Annotation): void {
    if (args.length < 3)
      this.scanner.fail(`${name} takes variables, a variable choice and a value choice.`, at);
    const [items, variableChoice, valueChoice, exploration] = args;
    const variables = this.nodesIn(items).filter((node) => !isConstant(node));
    if (variables.some((node) => (kindOf(node) === 'set') !== (kind === 'set'))) {
      this.scanner.fail(`${name} takes variables of type ${kind}.`, at);
    }
    if (variables.length === 0 || this.freeSearch) return;
    if (exploration && exploration.name !== 'complete') ignore(this.program, exploration);
    this.program.search.push({
      variables,
      variable: this.strategyOf(variableChoice, variableStrategy(variableChoice.name)),
      value: this.strategyOf(valueChoice, valueStrategy(kind === 'set', valueChoice.name)),
    });
  }

  private strategyOf<Strategy>(written: Annotation, { strategy, name }: Reading<Strategy>): Strategy {
    if (name !== written.name) this.warnOfOrder(`${show(written.name ?? '')} is read as "${name}".`);
    return strategy;
  }

  private addWarmStart({ args, at }: Annotation): void {
    const [variables, starts] = args.map((arg) => this.nodesIn(arg));
    const fits = (start: Node, i: number): boolean =>
      isConstant(start) && kindOf(start) === kindOf(variables[i]);
    if (args.length !== 2 || variables.length !== starts.length || !starts.every(fits)) {
      this.program.warnings.add(
        'a "warm_start" is ignored, since it does not give one value for each variable.',
      );
      return;
    }
    this.values.checkConstants(starts, at);
    const { warmStart } = this.program;
    variables.forEach((variable, i) => {
      if (!isConstant(variable) && !warmStart.has(variable)) warmStart.set(variable, starts[i]);
    });
  }

  private nodesIn({ name, index, args, literal, at }: Annotation): readonly Node[] {
    if (name) return itemsOf(this.values.lookUp(name, index, at));
    if (literal?.op === 'set') return [{ op: 'set', domain: normalize(literal.domain) }];
    return literal ? [literal] : args.flatMap((arg) => this.nodesIn(arg));
  }

  private warnOfOrder(warning: string): void {
    if (!this.freeSearch) this.program.warnings.add(warning);
  }
}
