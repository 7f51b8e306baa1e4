// Plan four weeks of day and night shifts. Then a nurse calls in sick, and the rota is mended with the fewest changes.
import { allDisjoint, count, model, type Solution, type VarsOf } from 'setwise';

const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);
const nurses = upTo(12);
const days = upTo(28);
const [DAY, NIGHT] = [0, 1];
/** `[nurse, day]` for each day off that was asked for. */
const requests = nurses.flatMap((nurse) => upTo(9).map((i) => [nurse, (5 * nurse + i * i + 3 * i) % 28]));

const staffing = model()
  .sets('shifts', [28, 2])
  .within([[0, 11]]);
type Vars = VarsOf<typeof staffing>;
const works = ({ shifts }: Vars, nurse: number, day: number) =>
  shifts[day][DAY].union(shifts[day][NIGHT]).has(nurse);
const load = (vars: Vars, nurse: number, span: number[]) => count(span.map((day) => works(vars, nurse, day)));
const refusedRequests = (vars: Vars) => count(requests.map(([nurse, day]) => works(vars, nurse, day)));

const ward = staffing
  .rule('cover', ({ shifts }) => shifts.map((day) => [day[DAY].card().eq(5), day[NIGHT].card().eq(3)]))
  .rule('one shift a day', ({ shifts }) => shifts.map((day) => allDisjoint(day)))
  .rule('rest after a night', ({ shifts }) =>
    upTo(27).map((day) => shifts[day][NIGHT].disjointFrom(shifts[day + 1][DAY])),
  )
  .rule('at most five days running', (vars) =>
    nurses.map((nurse) => upTo(23).map((first) => load(vars, nurse, days.slice(first, first + 6)).le(5))),
  )
  .rule('contract', (vars) => nurses.map((nurse) => load(vars, nurse, days).in([[16, 20]])));

type Rota = Solution<typeof ward>;
const shiftOf = ({ shifts }: Rota, nurse: number, day: number): string =>
  shifts[day][DAY].includes(nurse) ? 'd' : shifts[day][NIGHT].includes(nurse) ? 'n' : '.';

/** Prints a row for each nurse. A change from `before` is a capital, or a dash for a day that is now off. */
function print(title: string, rota: Rota, before = rota): void {
  console.log(title);
  for (const nurse of nurses) {
    const cells = days.map((day) => {
      const shift = shiftOf(rota, nurse, day);
      return shift === shiftOf(before, nurse, day) ? shift : shift.toUpperCase().replace('.', '-');
    });
    console.log(`  nurse ${String(nurse).padStart(2)}  ${cells.join('').replace(/.{7}/g, '$& ').trim()}`);
  }
}

const { solution: plan, objective: refused } = ward.minimize(refusedRequests).solve({ timeLimit: 3000 });
if (!plan) throw new Error('No rota was found in time.');
print(`The plan, with ${refused} requests refused (d is a day shift, n a night):`, plan);

const [SICK_NURSE, SICK_DAYS] = [3, [9, 10, 11, 12]];
const unchanged = ({ shifts }: Vars, day: number) =>
  [DAY, NIGHT].flatMap((shift) => plan.shifts[day][shift].map((nurse) => shifts[day][shift].has(nurse)));

const { solution: mended, objectives } = ward
  .rule('sick leave', (vars) => SICK_DAYS.map((day) => works(vars, SICK_NURSE, day).not()))
  .rule('the past is past', (vars) => upTo(SICK_DAYS[0]).map((day) => unchanged(vars, day)))
  .prefer('shifts stay as planned', (vars) => days.map((day) => unchanged(vars, day)))
  .thenMinimize(refusedRequests)
  .solve({ hint: plan, timeLimit: 3000 });
if (!mended) throw new Error('The rota could not be mended in time.');
const [changes, nowRefused] = objectives;
print(
  `\nNurse ${SICK_NURSE} is ill for four days: ${changes} shifts change hands, and ${nowRefused} requests are refused.`,
  mended,
  plan,
);
