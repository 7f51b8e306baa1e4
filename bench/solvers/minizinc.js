import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { benchFile, run } from './process.js';

let folder;

export function scratchFile(name) {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), 'setwise-bench-'));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  return join(folder, name);
}

function literal(value) {
  if (value instanceof Set) return `{${[...value].join(',')}}`;
  if (!Array.isArray(value)) return String(value);
  return Array.isArray(value[0]) ? `[|${value.join('|')}|]` : `[${value.map(literal).join(',')}]`;
}

/** The problem's MiniZinc model with its data. */
export function modelText({ file, data }) {
  const text = readFileSync(benchFile(`problems/${file}`), 'utf8');
  return (
    text +
    Object.entries(data)
      .map(([key, value]) => `${key} = ${literal(value)};\n`)
      .join('')
  );
}

/** Flattens with Gecode's own global constraints, or with `std` to built-ins that every solver reads. */
export function flatten(problem, library, change = (text) => text) {
  const [source, path] = ['mzn', 'fzn'].map((extension) => scratchFile(`${problem.name}.${extension}`));
  writeFileSync(source, change(modelText(problem)));
  const globals = library === 'std' ? ['-G', 'std'] : [];
  run('minizinc', ['-c', '--solver', 'gecode', ...globals, '--no-output-ozn', '--fzn', path, source]);
  return path;
}
