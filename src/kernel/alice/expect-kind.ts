import { InvalidVar, show } from '../../errors.js';
import { BoolVar, type Handle, IntVar, SetVar } from './handles.js';

export function expectKind<K extends Handle['kind']>(
  value: unknown,
  where: string,
  ...kinds: K[]
): Extract<Handle, { kind: K }> {
  const isHandle = value instanceof SetVar || value instanceof IntVar || value instanceof BoolVar;
  if (isHandle && kinds.includes(value.kind as K)) return value as Extract<Handle, { kind: K }>;
  const found = isHandle ? `a variable of kind ${value.kind}` : show(value);
  throw new InvalidVar(
    `${where}: expected a variable of kind ${kinds.join(' or ')}, but got ${found}`,
    'WRONG_KIND',
  );
}
