import * as defaultSearch from './default-search.js';
import * as designs from './designs.js';
import * as enumeration from './enumeration.js';
import * as flatzinc from './flatzinc.js';
import * as schedules from './schedules.js';
import * as linearProofs from './linear-proofs.js';
import * as longRun from './long-run.js';
import * as sameSearch from './same-search.js';
import * as scaling from './scaling.js';
import * as unseen from './unseen.js';
import * as wide from './wide.js';
import * as workers from './workers.js';

/** By the names that pick them on the command line. */
export const SECTIONS = {
  same: sameSearch,
  unseen,
  default: defaultSearch,
  proofs: linearProofs,
  designs,
  flatzinc,
  schedules,
  wide,
  scaling,
  enumeration,
  workers,
  memory: longRun,
};
