import { colouring } from './colouring.js';
import { crates } from './crates.js';
import { exams } from './exams.js';
import { machines } from './machines.js';
import { nurses } from './nurses.js';
import { orders } from './orders.js';
import { seating } from './seating.js';
import { servers } from './servers.js';
import { services } from './services.js';
import { suite } from './suite.js';
import { teams } from './teams.js';
import { vans } from './vans.js';

/** The problems that the solver may be tuned on. */
export const TUNED = [seating, services, machines, teams, orders, crates, servers, suite, nurses, exams].map(
  (generate) => generate(),
);

/** Problems without an objective: every solution costs 0. */
export const SATISFACTION = [colouring(), vans()];

/** Two of them at ten times the size, made on demand. */
export const largeProblems = () => [seating(10), machines(10)];
