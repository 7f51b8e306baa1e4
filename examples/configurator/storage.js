const KEYS = {
  files: 'setwise-configurator-files',
  /** One file, as the page kept it before it took several. */
  file: 'setwise-configurator-file',
  order: 'setwise-configurator-order',
};
const CHUNK = 8192;

function bytesOf(text) {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function textOf(bytes) {
  let text = '';
  for (let i = 0; i < bytes.length; i += CHUNK) text += String.fromCharCode(...bytes.subarray(i, i + CHUNK));
  return text;
}

/** The UVL files and the saved choices, each undefined if there are none. */
export function load() {
  const single = localStorage.getItem(KEYS.file);
  const files = single === null ? JSON.parse(localStorage.getItem(KEYS.files)) : [['the saved file', single]];
  return {
    files: files?.map(([path, text]) => ({ path, bytes: bytesOf(text) })),
    saved: localStorage.getItem(KEYS.order) ?? undefined,
  };
}

export function storeFiles(files) {
  for (const key of Object.values(KEYS)) localStorage.removeItem(key);
  if (files)
    localStorage.setItem(KEYS.files, JSON.stringify(files.map(({ path, bytes }) => [path, textOf(bytes)])));
}

export function storeChoices(store) {
  localStorage.setItem(KEYS.order, JSON.stringify(store));
}
