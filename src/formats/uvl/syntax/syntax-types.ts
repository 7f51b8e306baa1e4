import type { Feature, FeatureGroup } from '../feature-types.js';
import type { Place } from './scanner.js';

/** `Infinity` stands for `*`. */
export interface Cardinality {
  readonly min: number;
  readonly max: number;
}

/** A feature as its line has it. Grafting imports and planning copies complete it in place. */
export interface Declaration extends Place {
  /** In an imported file, it comes to start with the names of the imports that lead there. */
  name: string;
  /** The parts of a dotted name, which stands for the root of an imported file. */
  readonly graft: readonly string[] | undefined;
  type: Feature['type'];
  cardinality: Cardinality | undefined;
  attributes: Feature['attributes'];
  /** The digits of attributes that a JavaScript number may round, by their keys joined with line breaks. */
  longNumerals: ReadonlyMap<string, string> | undefined;
  groups: DeclaredGroup[];
  /** The features with a cardinality from the root down to this one, itself included. */
  scopes: readonly Declaration[];
}

/** `Infinity` stands for the number of its features. */
export interface DeclaredGroup extends Cardinality {
  readonly kind: FeatureGroup['kind'];
  readonly features: Declaration[];
}

export type Connective = 'not' | 'and' | 'or' | 'implies' | 'iff';
export type Relation = 'eq' | 'ne' | 'lt' | 'le';
export type Calculation = 'plus' | 'neg' | 'times' | 'divide' | 'floor' | 'ceil';
export type Operator = Connective | Relation | Calculation | 'sum' | 'avg' | 'len';

/** A part of a constraint, before its names are looked up. `height` is how deep it nests. */
export type Expression = Place & { readonly height: number } & (
    | { readonly op: 'reference'; readonly path: readonly string[] }
    | { readonly op: 'number' | 'text'; readonly text: string }
    | { readonly op: Operator; readonly args: readonly Expression[] }
  );
export type Reference = Extract<Expression, { op: 'reference' }>;

export interface DeclaredConstraint {
  readonly expression: Expression;
  /** Its own text. */
  readonly label: string;
}

export interface Import extends Place {
  /** The folders and the name of the file, from the importing one. */
  readonly path: readonly string[];
  /** What the importing file calls it. */
  readonly alias: string;
}

/** One file, as it is written. */
export interface FileSyntax {
  readonly namespace: string | undefined;
  readonly imports: readonly Import[];
  readonly root: Declaration;
  /** By the name that the file gives them, in its order. */
  readonly features: Map<string, Declaration>;
  readonly constraints: readonly DeclaredConstraint[];
}
