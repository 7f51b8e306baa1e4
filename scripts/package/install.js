import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
const CONSUMER = fileURLToPath(new URL('consumer', import.meta.url));

// Under `npm run`, these would point an inner npm back at the project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_local_prefix|package_|lifecycle_)/.test(name),
  ),
);

/** What a command prints. It throws, with both outputs, if the command fails. */
export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, timeout: 600_000 })).stdout.trim();
  } catch (error) {
    error.message += error.stdout;
    throw error;
  }
}

/** A new repository of the project's files as they are now, committed or not. */
export async function snapshot(folder) {
  const listing = await run(PROJECT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  const files = listing.split('\0').filter((file) => file && existsSync(join(PROJECT, file)));
  for (const file of files) cpSync(join(PROJECT, file), join(folder, file));
  const git = (...args) =>
    run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--no-verify', '-m', 'Snapshot');
  return `git+${pathToFileURL(folder)}`;
}

/** Builds and packs the project, and returns the tarball's path. */
export async function pack(folder) {
  return join(folder, (await run(PROJECT, 'npm', 'pack', '--pack-destination', folder)).split('\n').at(-1));
}

/** Installs the package into an empty folder, and then puts a user's programs there. */
export async function install(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  cpSync(CONSUMER, folder, { recursive: true });
  return folder;
}

/** The text of each installed file, by its path. */
export function installedFiles(folder) {
  const root = join(folder, 'node_modules/setwise');
  const files = readdirSync(root, { recursive: true }).filter((path) => /\.\w+$/.test(path));
  return new Map(files.map((path) => [path, readFileSync(join(root, path), 'utf8')]));
}
