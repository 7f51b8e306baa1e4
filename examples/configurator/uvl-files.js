import { readUVL } from './setwise/uvl.js';

/** What the page takes where a file leaves it open: the places of a Real, and the * in a cardinality. */
export const DECIMALS = 2;
const MAX_COPIES = 5;

const lastPartOf = (path) => path.slice(path.lastIndexOf('/') + 1);

/** A file picker drops the folders, so a path that matches no file falls back on the only file of that name. */
function findImport(files, importer, path) {
  const folder = importer.path.slice(0, importer.path.lastIndexOf('/') + 1);
  const namesakes = files.filter((file) => file !== importer && file.path === lastPartOf(path));
  return (
    files.find((file) => file.path === folder + path) ?? (namesakes.length === 1 ? namesakes[0] : undefined)
  );
}

/** Reads `{ path, bytes }` files as one feature model. The main file is the one that no other imports. */
export function readFiles(files) {
  const imported = new Set();
  const outcomes = new Map();
  for (const file of files) {
    if (imported.has(file)) continue;
    const load = (path) => {
      const found = findImport(files, file, path);
      imported.add(found);
      return found?.bytes;
    };
    try {
      outcomes.set(file, { read: readUVL(file.bytes, { load, decimals: DECIMALS, maxCopies: MAX_COPIES }) });
    } catch (error) {
      outcomes.set(file, { error });
    }
  }
  const mains = files.filter((file) => !imported.has(file));
  // Where files import each other there is no main one, and each has an error that tells of the cycle.
  for (const file of mains.length > 0 ? mains : outcomes.keys()) {
    const { error } = outcomes.get(file);
    if (error) throw new Error(`${file.path} cannot be opened: ${error.message}`, { cause: error });
  }
  if (mains.length === 1) return outcomes.get(mains[0]).read;
  if (files.length === 0) throw new Error('There is no UVL file among these.');
  const [first, second] = (mains.length > 0 ? mains : files).map(({ path }) => path);
  throw new Error(`${first} and ${second} are separate models. Open one, with the files that it imports.`);
}
