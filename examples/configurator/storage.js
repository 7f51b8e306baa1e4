const KEYS = { file: 'setwise-configurator-file', order: 'setwise-configurator-order' };

/** The bytes of the UVL file and the saved configuration, each undefined if there is none. */
export function load() {
  const file = localStorage.getItem(KEYS.file);
  return {
    bytes: file === null ? undefined : Uint8Array.from(file, (character) => character.charCodeAt(0)),
    saved: localStorage.getItem(KEYS.order) ?? undefined,
  };
}

export function storeFile(bytes) {
  for (const key of Object.values(KEYS)) localStorage.removeItem(key);
  if (bytes) localStorage.setItem(KEYS.file, Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

export function storeOrder(order) {
  localStorage.setItem(KEYS.order, JSON.stringify(order));
}
