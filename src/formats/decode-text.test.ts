import { describe, expect, it } from 'vitest';
import { LimitError, ModelError, ParseError } from '../errors.js';
import { MAX_FILE_BYTES } from '../limits.js';
import { decodeText } from './decode-text.js';

const TEXT = 'features\r\n\t"Größe – 5 €"\n';
const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');

describe('decodeText', () => {
  it.each<[string, string | Uint8Array | ArrayBuffer]>([
    ['a string', TEXT],
    ['a string with a mark', `\uFEFF${TEXT}`],
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['an ArrayBuffer', new TextEncoder().encode(TEXT).buffer],
    ['a part of a buffer', Buffer.from(`..${TEXT}..`).subarray(2, -2)],
    ['UTF-16LE', utf16(TEXT)],
    ['UTF-16LE with a mark', utf16(`\uFEFF${TEXT}`)],
    ['UTF-16BE', utf16(TEXT).swap16()],
    ['UTF-16BE with a mark', utf16(`\uFEFF${TEXT}`).swap16()],
    ['Windows-1252', Buffer.from('features\r\n\t"Gr\xf6\xdfe \x96 5 \x80"\n', 'latin1')],
  ])('reads %s', (_, input) => {
    expect(decodeText(input)).toBe(TEXT);
  });

  it.each(['', '\uFEFF'])('refuses UTF-8 with a stray byte, and names its place', (mark) => {
    const bytes = Buffer.concat([Buffer.from(`${mark}"Größe"\n"5 `), Buffer.from([0x80]), Buffer.from('"')]);
    expect(() => decodeText(bytes)).toThrow(ParseError);
    expect(() => decodeText(bytes)).toThrow('line 2, column 4');
  });

  it.each([
    ['\x84Ma\xdf\x93 \x84Gr\xfc\xdfe\x93', '„Maß“ „Grüße“'],
    ['\x93CAF\xc9\x94', '“CAFÉ”'],
    ['\xab\xa0caf\xe9\xa0\xbb', '«\xa0café\xa0»'],
  ])('reads %j as Windows-1252, though a letter and a quote make a UTF-8 character', (bytes, text) => {
    expect(decodeText(Buffer.from(bytes, 'latin1'))).toBe(text);
  });

  it.each(['Äpfel', 'Gdańsk', 'Москва', '東京', '„a“'])('refuses %s in UTF-8 beside a stray byte', (word) => {
    expect(() => decodeText(Buffer.concat([Buffer.from(word), Buffer.from([0x20, 0xe9])]))).toThrow(
      ParseError,
    );
  });

  it('refuses UTF-16 that is cut inside a character', () => {
    expect(() => decodeText(utf16(TEXT).subarray(0, -1))).toThrow('line 2');
  });

  it('reads an empty file', () => {
    expect(decodeText(new Uint8Array(0))).toBe('');
  });

  it('refuses a file that is too long', () => {
    expect(() => decodeText(new Uint8Array(MAX_FILE_BYTES + 1))).toThrow(LimitError);
  });

  it.each([undefined, null, 7, [1, 2], Promise.resolve('')])('refuses %s', (input) => {
    expect(() => decodeText(input as unknown as string)).toThrow(ModelError);
  });
});
