import { bytesOf, decodeUtf8, decodeUtf16, fromCodeUnits, utf8At, utf8Length } from '../bytes.js';
import { LimitError, ModelError, ParseError, placeIn, show } from '../errors.js';
import { MAX_FILE_BYTES } from '../limits.js';

/** What Windows-1252 puts at 0x80 to 0x9f. Elsewhere a byte is its own character. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** What may follow a word's last letter, and in UTF-8 would continue it. */
const AFTER_A_WORD = /^[‚„…†‡‹‘’“”•–—™›\xa0«»®©°²³´·]+$/;
const BYTES_SAMPLED = 4096;

/**
 * The text of a file, however it was saved: UTF-16 with or without a byte-order mark, else UTF-8 if the bytes
 * are that, else Windows-1252 unless they are partly that. Byte-order marks are dropped; line ends stay as they are.
 */
export function decodeText(input: string | Uint8Array | ArrayBuffer): string {
  const content = typeof input === 'string' ? input : (bytesOf(input) ?? refuseContents(input));
  if (content.length > MAX_FILE_BYTES) {
    throw new LimitError(
      `The file is ${content.length} bytes long; the most that can be read is ${MAX_FILE_BYTES}. Make the model smaller.`,
    );
  }
  return (typeof content === 'string' ? content : decodeBytes(content)).replace(/^\uFEFF+/, '');
}

function refuseContents(input: unknown): never {
  throw new ModelError(
    `Expected the contents of a file, as a string, Uint8Array or ArrayBuffer, but got ${show(input)}. ` +
      'Read the file first, and await the result.',
  );
}

function decodeBytes(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  const { text, isWhole } = utf16 ? decodeUtf16(bytes, utf16 === 'utf-16le') : decodeUtf8(bytes);
  if (isWhole) return text;
  if (!utf16 && !isPartlyUtf8(bytes)) return decodeWindows1252(bytes);
  // Either reading would garble some names.
  const problem = utf16
    ? 'the file is UTF-16, but these bytes are not; it is damaged or cut short'
    : 'the file is UTF-8 elsewhere, but this byte is not; retype the character, and save the file as UTF-8';
  throw new ParseError(problem, ...placeIn(text, text.length));
}

function decodeWindows1252(bytes: Uint8Array): string {
  const codeOf = (byte: number): number =>
    byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
  return fromCodeUnits(new Uint16Array(bytes).map(codeOf));
}

/** Whether some character beyond ASCII is written in UTF-8, and not by chance. */
function isPartlyUtf8(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) {
    if (utf8At(bytes, at) >= 0x80 && !isUtf8ByChance(bytes, at)) return true;
  }
  return false;
}

/** In Windows-1252 an accented letter before a quote or a dash, as in „Maß“, has the bytes of one UTF-8 character. */
function isUtf8ByChance(bytes: Uint8Array, at: number): boolean {
  const letter = decodeWindows1252(bytes.subarray(at, at + 1));
  const marks = decodeWindows1252(bytes.subarray(at + 1, at + utf8Length(bytes[at])));
  // These two start the Western letters in UTF-8, and no capital follows a small letter in a word.
  const startsWesternLetter = letter === 'Â' || letter === 'Ã';
  const isStrayCapital = /\p{Lu}/u.test(letter) && /[a-z]/.test(String.fromCharCode(bytes[at - 1]));
  return AFTER_A_WORD.test(marks) && !startsWesternLetter && !isStrayCapital;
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
