import type { IR, Variable } from '../../ir/nodes.js';

/** What one call added to a model. A variable that was there before is replaced. */
export interface Change extends Partial<IR> {
  /** It is the whole model, and earlier steps no longer count. */
  readonly isWhole?: boolean;
  /** Its first constraint is a partition, which also has these parts, undeclared at the time. */
  readonly partsAhead?: readonly string[];
}

/** A link in the log of a model's calls. Models that branch share the steps before the fork. */
export interface Step {
  readonly change: Change;
  readonly parent: Step | undefined;
  /** An ancestor, chosen so that any other is reached in logarithmically many jumps. */
  readonly jump: Step | undefined;
  readonly depth: number;
}

export function append(parent: Step | undefined, change: Change): Step {
  const near = parent?.jump;
  const far = near?.jump;
  const jump = parent && near && far && parent.depth - near.depth === near.depth - far.depth ? far : parent;
  return { change, parent, jump, depth: parent ? parent.depth + 1 : 0 };
}

/** Whether `step` is `ancestor` or comes after it. */
export function descendsFrom(step: Step, ancestor: Step): boolean {
  while (step.jump && step.depth > ancestor.depth) {
    step = step.jump.depth < ancestor.depth ? (step.parent as Step) : step.jump;
  }
  return step === ancestor;
}

/** The changes that count, from depth `since` on, oldest first. */
export function changesOf(last: Step, since = 0): Change[] {
  const changes: Change[] = [];
  for (let step: Step | undefined = last; step && step.depth >= since; step = step.parent) {
    changes.push(step.change);
    if (step.change.isWhole) break;
  }
  return changes.reverse();
}

/** The variables as they stand after a step, in the order declared. */
export function variablesAt(step: Step): Variable[] {
  const variables = changesOf(step).flatMap((change) => change.variables ?? []);
  return [...new Map(variables.map((variable) => [variable.name, variable])).values()];
}
