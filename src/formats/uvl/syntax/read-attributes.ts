import { LimitError, show } from '../../../errors.js';
import { MAX_DEPTH } from '../../../limits.js';
import type { Attribute } from '../feature-types.js';
import { failAt, type Scanner, Token } from './scanner.js';
import type { Declaration } from './syntax-types.js';

/** A JavaScript number prints as any numeral of this length or less was written. */
const SAFE_DIGITS = 15;

type Attributes = Pick<Declaration, 'attributes' | 'longNumerals'>;

/** Reads `{key value, …}`. `readConstraint` is called at each constraint among the attributes. */
export function readAttributes(scanner: Scanner, readConstraint: () => void): Attributes {
  const keys: string[] = [];
  let longNumerals: Map<string, string> | undefined;

  function readItems(opener: string, closer: string, readItem: () => void): void {
    scanner.expect(opener);
    while (!scanner.take(closer)) {
      readItem();
      if (scanner.text !== closer && !scanner.take(',')) scanner.unexpected(`"," or "${closer}"`);
    }
  }

  function readRecord(depth: number): Record<string, Attribute> {
    const entries = new Map<string, Attribute>();
    readItems('{', '}', () => {
      if (scanner.take('constraint')) return readConstraint();
      if (scanner.take('constraints')) return readItems('[', ']', readConstraint);
      const { place } = scanner;
      const key = scanner.name('the name of an attribute');
      if (entries.has(key)) failAt(place, `the attribute ${show(key)} is given twice; keep one`);
      keys.push(key);
      entries.set(key, scanner.text === ',' || scanner.text === '}' || readValue(depth + 1));
      keys.pop();
    });
    // Unlike assignment, `fromEntries` treats "__proto__" as any other name.
    return Object.freeze(Object.fromEntries(entries));
  }

  function readValue(depth: number): Attribute {
    if (depth > MAX_DEPTH)
      throw new LimitError(`line ${scanner.line}: attributes may nest ${MAX_DEPTH} deep`);
    if (scanner.text === '{') return readRecord(depth);
    if (scanner.text === '[') {
      const items: Attribute[] = [];
      readItems('[', ']', () => items.push(readValue(depth + 1)));
      return Object.freeze(items);
    }
    if (scanner.take('true')) return true;
    if (scanner.take('false')) return false;
    const isNegative = scanner.take('-');
    const { text } = scanner;
    const isString = !isNegative && (scanner.is(Token.Text) || scanner.is(Token.Quoted));
    if (!isString && !scanner.is(Token.Number)) {
      scanner.unexpected('a value', "write a number, true, false, or text in quotes, as in {colour 'red'}");
    }
    scanner.next();
    if (isString) return text.slice(1, -1);
    if (text.length > SAFE_DIGITS && depth === keys.length) {
      longNumerals ??= new Map();
      longNumerals.set(keys.join('\n'), isNegative ? `-${text}` : text);
    }
    return isNegative ? 0 - Number(text) : Number(text);
  }

  const attributes = readRecord(0);
  return { attributes, longNumerals };
}
