import { createReadStream } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { LimitError, SetwiseError } from '../errors.js';
import { MAX_FILE_BYTES } from '../limits.js';
import { UsageError } from './arguments.js';

/** The bytes of a file or of standard input. Reading stops at the limit, since a pipe may never end. */
export async function readInput(file: string | undefined): Promise<Uint8Array> {
  if (file === undefined && process.stdin.isTTY)
    throw new UsageError('name a FlatZinc file, or pipe one in.');
  if (file?.endsWith('.mzn')) {
    throw new UsageError(
      `this is a MiniZinc model. Run: minizinc --solver "$(setwise --solver-config)" ${file}`,
    );
  }
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of file === undefined ? process.stdin : createReadStream(file)) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MAX_FILE_BYTES) break;
    }
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw new SetwiseError(
      'UNREADABLE',
      `cannot be read: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`,
    );
  }
  if (length > MAX_FILE_BYTES)
    throw new LimitError(`longer than the limit of ${MAX_FILE_BYTES} bytes. Make the model smaller.`);
  return Buffer.concat(chunks);
}
