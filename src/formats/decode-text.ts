import { LimitError, ModelError, ParseError, show } from '../errors.js';
import { MAX_FILE_BYTES } from '../limits.js';

/** What Windows-1252 puts at 0x80 to 0x9f. Some versions of Node decode that label as Latin-1, which lacks them. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const BYTES_SAMPLED = 4096;

/**
 * The text of a file, however it was saved: UTF-16 with or without a byte-order mark, else UTF-8 if the bytes
 * are that, else Windows-1252 unless they are partly that. Byte-order marks are dropped; line ends stay as they are.
 */
export function decodeText(input: string | Uint8Array | ArrayBuffer): string {
  const content = typeof input === 'string' ? input : bytesOf(input);
  if (content.length > MAX_FILE_BYTES) {
    throw new LimitError(
      `The file is ${content.length} bytes long; the most that can be read is ${MAX_FILE_BYTES}. Make the model smaller.`,
    );
  }
  return (typeof content === 'string' ? content : decodeBytes(content)).replace(/^\uFEFF+/, '');
}

function bytesOf(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  // Unlike `instanceof`, this knows a buffer from another frame or worker.
  if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') {
    return new Uint8Array(input as ArrayBuffer);
  }
  throw new ModelError(
    `Expected the contents of a file, as a string, Uint8Array or ArrayBuffer, but got ${show(input)}. ` +
      'Read the file first, and await the result.',
  );
}

function decodeBytes(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    refuseDamagedUtf8(bytes);
    const codes = new Uint16Array(bytes);
    for (let i = 0; i < codes.length; i++) {
      if (codes[i] >= 0x80 && codes[i] < 0xa0) codes[i] = WINDOWS_1252.charCodeAt(codes[i] - 0x80);
    }
    return new TextDecoder('utf-16le').decode(codes);
  }
}

/** Bytes that are partly UTF-8 would have their names garbled by either reading. */
function refuseDamagedUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  if (!/[\x80-\uFFFC]/.test(text)) return;
  const before = text.slice(0, text.indexOf('\uFFFD')).replace(/^\uFEFF/, '');
  throw new ParseError(
    'the file is UTF-8 elsewhere, but this byte is not; retype the character, and save the file as UTF-8',
    before.split('\n').length,
    before.length - before.lastIndexOf('\n'),
  );
}

/** Without a mark, UTF-16 shows in the zero byte of each ASCII character, which no other text has. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sampled = Math.min(bytes.length, BYTES_SAMPLED);
  const zeros = [0, 0];
  for (let i = 0; i < sampled; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) * 32 <= sampled) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}
