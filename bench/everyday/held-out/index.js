import { courses } from './courses.js';
import { depots } from './depots.js';
import { masts } from './masts.js';
import { projects } from './projects.js';
import { tasks } from './tasks.js';

/** Kinds of problem that are for reporting only: tuning the solver on them would spoil the comparison. */
export const HELD_OUT = [depots, masts, projects, courses, tasks].map((generate) => generate());
