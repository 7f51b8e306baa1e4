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
}

/** Some children of a feature, of which from `min` to `max` are selected when it is. */
export interface FeatureGroup {
  readonly kind: 'mandatory' | 'optional' | 'or' | 'alternative' | 'cardinality';
  readonly min: number;
  readonly max: number;
  readonly features: readonly Feature[];
}
