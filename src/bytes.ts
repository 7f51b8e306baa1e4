// Text from bytes. Some hosts, such as Jest with jsdom, have no TextDecoder, and their bytes fail `instanceof`.

/** How many code units are turned into a string at a time; they go on the stack. */
const CHUNK = 8192;

/** The bytes of a buffer or a view of one, from any realm; undefined for anything else. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isBuffer = /^\[object (Shared)?ArrayBuffer\]$/.test(Object.prototype.toString.call(value));
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

export function fromCodeUnits(units: Uint16Array): string {
  const chunks: string[] = [];
  for (let at = 0; at < units.length; at += CHUNK) {
    chunks.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + CHUNK)) as string);
  }
  return chunks.join('');
}

/** By the length of a UTF-8 sequence, the least character that needs it. */
const LEAST_OF_LENGTH = [0, 0, 0x80, 0x800, 0x10000];

/** How many bytes the UTF-8 sequence has that starts with this one. */
export const utf8Length = (lead: number): number => (lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);

/** The character that starts at a byte, or -1 if the bytes there are not UTF-8. */
export function utf8At(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  if (lead < 0xc2 || lead > 0xf4) return -1;
  const length = utf8Length(lead);
  let code = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    if ((bytes[at + i] & 0xc0) !== 0x80) return -1;
    code = (code << 6) | (bytes[at + i] & 0x3f);
  }
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return code < LEAST_OF_LENGTH[length] || code > 0x10ffff || isSurrogate ? -1 : code;
}

/** The text up to the first byte that does not belong in the encoding, and whether there is none. */
export interface Decoded {
  readonly text: string;
  readonly isWhole: boolean;
}

export function decodeUtf8(bytes: Uint8Array): Decoded {
  const units = new Uint16Array(bytes.length);
  let length = 0;
  let at = 0;
  for (; at < bytes.length; at += utf8Length(bytes[at])) {
    const code = utf8At(bytes, at);
    if (code < 0) break;
    if (code > 0xffff) {
      units[length++] = 0xd800 + ((code - 0x10000) >> 10);
      units[length++] = 0xdc00 + (code & 0x3ff);
    } else {
      units[length++] = code;
    }
  }
  return { text: fromCodeUnits(units.subarray(0, length)), isWhole: at === bytes.length };
}

export function decodeUtf16(bytes: Uint8Array, isLittleEndian: boolean): Decoded {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const units = new Uint16Array(bytes.length >> 1);
  for (let i = 0; i < units.length; i++) units[i] = view.getUint16(2 * i, isLittleEndian);
  const text = fromCodeUnits(units);
  const unpaired = text.search(/\p{Surrogate}/u);
  return unpaired < 0
    ? { text, isWhole: bytes.length % 2 === 0 }
    : { text: text.slice(0, unpaired), isWhole: false };
}
