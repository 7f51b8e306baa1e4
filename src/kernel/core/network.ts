import type { Domain } from '../../domain/ranges.js';
import type { Engine } from './engine.js';
import type { IntView, Literal, SetId, Word } from './literals.js';
import type { Propagator } from './propagator.js';
import { copyOfList, EMPTY_LIST, extended } from './short-lists.js';

/** The tag of a subscription that only puts its propagator on the queue. */
export const WAKE = -1;
/** The same for a costly propagator, which runs only when no cheap one is waiting. */
export const WAKE_LAST = -2;

/** Pairs of propagator id and tag, flattened. */
export type Subscribers = number[];

export function withSubscriber(subscribers: Subscribers, id: number, tag: number): Subscribers {
  const { length } = subscribers;
  const isRepeat = tag < 0 && length > 0 && subscribers[length - 2] === id && subscribers[length - 1] === tag;
  return isRepeat ? subscribers : extended(subscribers, [id, tag]);
}

/** What happens when bits of one word become true. */
export class WordHooks {
  /** Words in which the same bits follow. */
  implied: Word[] = EMPTY_LIST;
  subscribers: Subscribers = EMPTY_LIST;
  /** The bits that have subscribers of their own, or stand for a bound. */
  singleMask = 0;
  singles: (Subscribers | undefined)[] = EMPTY_LIST;
  /** In a word of bound literals, each bit says that its view is at least its value. */
  boundViews: IntView[] = EMPTY_LIST;
  boundValues: number[] = EMPTY_LIST;

  subscribeToBit(bit: number, id: number, tag: number): void {
    if (this.singles === EMPTY_LIST) this.singles = [];
    this.singles[bit] = withSubscriber(this.singles[bit] ?? EMPTY_LIST, id, tag);
    this.singleMask |= 1 << bit;
  }

  /** Makes a bit say that `view` is at least `value`. */
  setBound(bit: number, view: IntView, value: number): void {
    if (this.boundViews === EMPTY_LIST) [this.boundViews, this.boundValues] = [[], []];
    this.boundViews[bit] = view;
    this.boundValues[bit] = value;
    this.singleMask |= 1 << bit;
  }

  copy(): WordHooks {
    const copy = new WordHooks();
    copy.implied = copyOfList(this.implied);
    copy.subscribers = copyOfList(this.subscribers);
    copy.singleMask = this.singleMask;
    if (this.singles !== EMPTY_LIST)
      copy.singles = this.singles.map((subscribers) => subscribers && copyOfList(subscribers));
    if (this.boundViews !== EMPTY_LIST) {
      copy.boundViews = this.boundViews.slice();
      copy.boundValues = this.boundValues.slice();
    }
    return copy;
  }
}

/** Shared by all the words that nothing listens to. */
export const NO_HOOKS = new WordHooks();

/** What happens when the lower bound of one view rises. */
export interface BoundHooks {
  /** The bound that the variable was made with. */
  readonly initial: number;
  subscribers: Subscribers;
  /** Ascending values v, and for each the literal that says "at least v". */
  thresholds: number[];
  literals: Literal[];
}

/** What is kept of an integer with more than bounds to it. */
export interface IntHoles {
  /** The values outside of which it never goes, when they have gaps. */
  readonly domain?: Domain;
  /** A narrow integer's set of one element. */
  readonly values?: SetId;
  /** A wide integer's literals "equals v", by v. */
  readonly equalities?: Map<number, Literal>;
}

/** Posts an elementwise relation on the blocks of a stretch that was split. What more that needs goes on `work`. */
export type Repost = (engine: Engine, first: number, last: number, work: (() => void)[]) => void;

/**
 * A set, as ascending pieces of whole 32-element blocks; what no piece covers is out. A piece is a word, or
 * a stretch of blocks that nothing has told apart yet, of which only the number of members is tracked.
 */
export interface SetLayout {
  firstBlocks: number[];
  lastBlocks: number[];
  /** A word, or a stretch's number of members as a packed view. */
  slots: number[];
  /** The cardinality, or -1 until something asks for it. */
  card: IntView;
  /** Propagators and rules that must follow when a stretch is split. */
  listeners: number[];
  rules: Repost[];
  /** How many single blocks have been cut out of stretches. */
  touches: number;
}

/** The variables and constraints of an engine, apart from their state. Clones share it until one writes. */
export class Network {
  words: WordHooks[] = [];
  bounds: BoundHooks[] = [];
  sets: SetLayout[] = [];
  /** By `variableIndex`. */
  holes = new Map<number, IntHoles>();
  propagators: Propagator[] = [];
  clauses: (readonly Literal[])[] = [];
  constants = new Map<number, IntView>();
  /** Where each rule over stretches has been posted already. */
  postedColumns = new Set<string>();
  /** Variables and sets made once and then reused, by what they stand for. */
  derived = new Map<string, number>();
  /** Bound literals that only learned clauses use, and those that are free to stand for another bound. */
  disposableBounds = new Set<Literal>();
  recycledBounds: Literal[] = [];
  ruleCount = 0;
  cellCount = 0;
  /** The latest literal handed out of each kind; its word is filled up before another is begun. */
  lastBoolean: Literal = 31;
  lastBoundLiteral: Literal = 31;

  /** A word's hooks, for writing. */
  hooksOf(word: Word): WordHooks {
    if (this.words[word] === NO_HOOKS) this.words[word] = new WordHooks();
    return this.words[word];
  }

  copy(): Network {
    const copy = Object.assign(new Network(), this);
    copy.words = this.words.map((hooks) => (hooks === NO_HOOKS ? hooks : hooks.copy()));
    copy.bounds = this.bounds.map((hooks) => ({
      initial: hooks.initial,
      subscribers: copyOfList(hooks.subscribers),
      thresholds: copyOfList(hooks.thresholds),
      literals: copyOfList(hooks.literals),
    }));
    // A split replaces the piece arrays and never edits them, so they can stay shared.
    copy.sets = this.sets.map((set) => ({
      ...set,
      listeners: copyOfList(set.listeners),
      rules: copyOfList(set.rules),
    }));
    copy.holes = new Map();
    for (const [variable, holes] of this.holes) {
      copy.holes.set(variable, { ...holes, equalities: holes.equalities && new Map(holes.equalities) });
    }
    copy.propagators = this.propagators.slice();
    copy.clauses = this.clauses.slice();
    copy.constants = new Map(this.constants);
    copy.postedColumns = new Set(this.postedColumns);
    copy.disposableBounds = new Set(this.disposableBounds);
    copy.recycledBounds = this.recycledBounds.slice();
    copy.derived = new Map(this.derived);
    return copy;
  }
}
