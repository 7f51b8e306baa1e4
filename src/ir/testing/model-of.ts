import { type Model, fromJSON } from '../../index.js';
import { irToJSON } from '../json.js';
import type { IR } from '../nodes.js';

/** The model of an IR, made through the public API so that a test can also run on the built package. */
export const modelOf = (ir: IR): Model => fromJSON(irToJSON(ir));
