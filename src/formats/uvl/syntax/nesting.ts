import { ParseError } from '../../../errors.js';
import { failAt, type Place } from './scanner.js';

/** A line of the feature tree. */
export interface Indented extends Place {
  readonly indent: string;
  readonly isGroup: boolean;
}

export const NO_PARENT = -1;
const TAB_WIDTHS = [4, 8, 2];

/**
 * For each line, the index of the line that it stands under. Where tabs and spaces are mixed, the usual tab widths
 * are tried, and all those that give a tree must give the same one.
 */
export function parentsOf(lines: readonly Indented[]): number[] {
  const isMixed = [/\t/, /[^\t]/].every((pattern) => lines.some(({ indent }) => pattern.test(indent)));
  if (!isMixed) return nest(lines, 1);
  const trees: number[][] = [];
  const errors: ParseError[] = [];
  for (const width of TAB_WIDTHS) {
    try {
      trees.push(nest(lines, width));
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      errors.push(error);
    }
  }
  // The width that got furthest is likeliest to be the author's.
  if (trees.length === 0) throw errors.reduce((a, b) => (b.line > a.line ? b : a));
  const unclear = lines.find((_, i) => trees.some((parents) => parents[i] !== trees[0][i]));
  if (unclear)
    failAt(
      unclear,
      'where this line belongs depends on the width of a tab; indent with tabs or spaces alone',
    );
  return trees[0];
}

function widthOf(indent: string, tab: number): number {
  let width = 0;
  for (let i = 0; i < indent.length; i++) width += indent[i] === '\t' ? tab - (width % tab) : 1;
  return width;
}

function nest(lines: readonly Indented[], tab: number): number[] {
  const widths = lines.map(({ indent }) => widthOf(indent, tab));
  const parents: number[] = [];
  lines.forEach((line, index) => {
    let parent = index - 1;
    let sibling: number | undefined;
    for (; parent !== NO_PARENT && widths[parent] >= widths[index]; parent = parents[parent])
      sibling = parent;
    if (sibling !== undefined && widths[sibling] !== widths[index]) {
      failAt(line, `this line is not indented like any above it; align it with line ${lines[sibling].line}`);
    }
    if (parent === NO_PARENT && index > 0)
      failAt(line, 'a model has one root feature; indent this under a group');
    if (line.isGroup === (lines[parent]?.isGroup ?? true)) {
      failAt(
        line,
        line.isGroup
          ? 'a group belongs under a feature; a feature named like a keyword needs double quotes'
          : 'expected a group: mandatory, optional, or, alternative, or a cardinality such as [1..2]',
      );
    }
    parents.push(parent);
  });
  const empty = lines.find((line, index) => line.isGroup && parents[index + 1] !== index);
  if (empty) failAt(empty, 'this group has no features; indent them under it');
  return parents;
}
