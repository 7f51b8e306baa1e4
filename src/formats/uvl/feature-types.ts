/** The value of an attribute. One that is written without a value, as in `{abstract}`, is `true`. */
export type Attribute =
  boolean | number | string | readonly Attribute[] | { readonly [key: string]: Attribute };

/** A feature in the tree of a UVL file. */
export interface Feature {
  readonly name: string;
  /** The name of the feature above it; undefined for the root. */
  readonly parent: string | undefined;
  readonly attributes: { readonly [key: string]: Attribute | undefined };
  readonly groups: readonly FeatureGroup[];
  /** Absent for a Boolean feature. */
  readonly type?: 'Integer' | 'Real' | 'String';
  /** The model's variable that holds the value of a typed feature. A `Real` has one only with `decimals`. */
  readonly variable?: string;
  /** How many copies it may have. They are its one group, and have its type, attributes and children. */
  readonly cardinality?: { readonly min: number; readonly max: number };
}

/** Some children of a feature, of which from `min` to `max` are selected when it is. */
export interface FeatureGroup {
  readonly kind: 'mandatory' | 'optional' | 'or' | 'alternative' | 'cardinality';
  readonly min: number;
  readonly max: number;
  readonly features: readonly Feature[];
}
