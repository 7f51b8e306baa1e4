// A program may load Setwise twice, as an ES module and as CommonJS. Each copy then has classes of its own.

/** The key under which every copy marks its models and its expressions. */
export const MARK = /* @__PURE__ */ Symbol.for('setwise.kind');

export const FROM_OTHER_COPY =
  'comes from another copy of Setwise, as when one file uses import and another require(); load it one way';

/** Whether something that is no instance of our own classes is a model or an expression all the same. */
export function isFromOtherCopy(value: unknown, kind: 'model' | 'expression'): value is object {
  return typeof value === 'object' && value !== null && MARK in value && value[MARK] === kind;
}
