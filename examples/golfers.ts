// Thirty-two golfers play in fours once a week. Plan nine weeks in which no two of them meet twice.
import { model, pairs } from 'setwise';

const [groups, size, weeks] = [8, 4, 9];

const season = model()
  .set('club')
  .equals([[1, groups * size]])
  .sets('schedule', [weeks, groups])
  .within([[1, groups * size]])
  .card(size)
  .require(({ club, schedule }) => [
    schedule.map((week) => club.partitionOf(week)),
    pairs(schedule).map(([early, late]) => early.map((a) => late.map((b) => a.intersect(b).card().le(1)))),
  ])
  // Place one golfer in every week before turning to the next.
  .branch('schedule', { variable: 'smallestValue' });

const { solution } = season.solve();
if (!solution) throw new Error(`There is no schedule for ${weeks} weeks.`);
const show = (group: number[]): string => group.map((golfer) => `${golfer}`.padStart(2)).join(' ');
solution.schedule.forEach((week, i) => console.log(`Week ${i + 1}: ${week.map(show).join(' | ')}`));
