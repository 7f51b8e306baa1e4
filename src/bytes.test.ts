import { runInNewContext } from 'node:vm';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { decodeUtf8 } from './bytes.js';
import { fromJSON, model } from './index.js';
import { Dice } from './ir/testing/random-model.js';

afterEach(() => void vi.unstubAllGlobals());

describe('bytes', () => {
  it('are read as UTF-8 exactly as far as TextDecoder reads them', () => {
    const dice = new Dice(1);
    const pool = [
      0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xf0, 0xf4, 0xf5,
    ];
    for (let i = 0; i < 5000; i++) {
      const bytes = Uint8Array.from(dice.list(0, 5, () => dice.pick(pool)));
      const [text, ...damaged] = new TextDecoder().decode(bytes).split('\uFFFD');
      expect(decodeUtf8(bytes)).toEqual({ text, isWhole: damaged.length === 0 });
    }
  });

  it('hold a saved model in any realm, and without a TextDecoder', () => {
    const m = model().bool('größe 𝒳');
    const saved = [...Buffer.from(JSON.stringify(m))];
    const foreign: Uint8Array = runInNewContext('new Uint8Array(saved)', { saved });
    vi.stubGlobal('TextDecoder', undefined);
    for (const bytes of [foreign, foreign.buffer, new DataView(foreign.buffer)])
      expect(fromJSON(bytes).ir).toEqual(m.ir);
  });
});
