declare const reason: unique symbol;

/** A parameter type that nothing fits. The editor shows it, and so the reason, but does not offer it as a name. */
export interface Mistake<Reason extends string> {
  readonly [reason]: Reason;
}

/** `Yes` for a string literal; `No` for `string`, a template or a brand, which only the run time can check. */
export type IfLiteral<N extends string, Yes, No> = Record<never, never> extends Record<N, 1> ? No : Yes;

/** `Wanted`, with `T` near the top, where the compiler must find it to infer literals without `as const`. */
export type Exactly<T, Wanted> = [T] extends [Wanted] ? T : Wanted;
