import { byId } from './dom.js';
import { productOf } from './product.js';
import { Session, storeOf } from './session.js';
import { load, storeChoices, storeFiles } from './storage.js';

let session;
let canSave = true;
let actions = Promise.resolve();
let waiting = 0;

function notify(text) {
  byId('notice').append(`${text}\n`);
}

/** Runs an action after those before it, so that quick clicks build on each other. */
function act(action) {
  waiting++;
  session?.redraw();
  actions = actions
    .then(() => {
      byId('notice').replaceChildren();
      return byId('conflict').open || action();
    })
    .catch((error) => notify(error.message))
    .finally(() => {
      waiting--;
      session?.redraw();
    });
  return actions;
}

function tryToStore(store) {
  try {
    store();
    return true;
  } catch (error) {
    notify(`This will not survive a reload: ${error.message}`);
    return false;
  }
}

function start(product, files, saved) {
  const store = storeOf(product, saved);
  for (const { reason } of store.unknownChoices) notify(`A saved choice was left out: ${reason}.`);
  session?.close();
  const save = () => canSave && tryToStore(() => storeChoices(store));
  session = new Session(product, files, store, { act, isActing: () => waiting > 0, save });
  byId('bicycle').hidden = !files;
  // To try in the browser's console.
  globalThis.store = store;
}

/** The files are read first, so that a bad one leaves everything as it was. */
function switchTo(files) {
  start(productOf(files), files);
  canSave = tryToStore(() => storeFiles(files));
}

async function contentsOf(file) {
  return { path: file.webkitRelativePath || file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

function openPicked({ target }) {
  if (target.files.length === 0) return;
  const picked = [...target.files].filter(({ name }) => !target.webkitdirectory || /\.uvl$/i.test(name));
  // Otherwise picking the same file again, once mended, would be no change.
  target.value = '';
  act(async () => switchTo(await Promise.all(picked.map(contentsOf))));
}

for (const step of ['undo', 'redo', 'reset']) byId(step).onclick = () => act(() => session.store[step]());
byId('complete').onclick = () => act(() => session.toggleAuto());
byId('bicycle').onclick = () => {
  byId('open').focus();
  act(() => switchTo(undefined));
};
byId('open').onclick = () => byId('file').click();
byId('open-folder').onclick = () => byId('folder').click();
byId('file').onchange = byId('folder').onchange = openPicked;
addEventListener('keydown', ({ key, ctrlKey, metaKey, shiftKey, target }) => {
  const isTyping = target.matches('[type=search], [type=number]');
  if (key.toLowerCase() !== 'z' || !(ctrlKey || metaKey) || isTyping) return;
  act(() => (shiftKey ? session.store.redo() : session.store.undo()));
});

act(() => {
  let product, files, saved;
  try {
    ({ files, saved } = load());
    start((product = productOf(files)), files, saved);
  } catch (error) {
    notify(`The saved state cannot be read: ${error.message}`);
    if (product) start(product, files);
    else switchTo(undefined);
  }
});
