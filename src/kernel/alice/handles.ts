import type { IntView, Literal, SetId } from '../core/literals.js';

/** A finite set variable. It is valid in its space, and in clones made after it. */
export class SetVar {
  readonly kind = 'setvar';

  /** @internal */
  constructor(
    /** @internal */ readonly serial: number,
    /** @internal */ readonly id: SetId,
  ) {}
}

/** An integer variable. It is valid in its space, and in clones made after it. */
export class IntVar {
  readonly kind = 'intvar';

  /** @internal */
  constructor(
    /** @internal */ readonly serial: number,
    /** @internal */ readonly id: IntView,
  ) {}
}

/** A Boolean variable. It is valid in its space, and in clones made after it. */
export class BoolVar {
  readonly kind = 'boolvar';

  /** @internal */
  constructor(
    /** @internal */ readonly serial: number,
    /** @internal */ readonly id: Literal,
    /** @internal */ readonly asInt: IntVar,
  ) {}
}

export type Handle = SetVar | IntVar | BoolVar;
