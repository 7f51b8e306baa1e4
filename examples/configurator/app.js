import { bicycleProduct } from './bicycle.js';
import { explanationText } from './items.js';
import { Session } from './session.js';
import { configure } from './setwise/index.js';
import { load, storeFile, storeOrder } from './storage.js';
import { uvlProduct } from './uvl-product.js';
import { byId } from './view.js';

let session;
let canSave = true;
let actions = Promise.resolve();

function notify(text) {
  byId('notice').append(`${text}\n`);
}

/** Runs an action after those before it, so that quick clicks build on each other. */
function act(action) {
  actions = actions
    .then(() => {
      byId('notice').replaceChildren();
      return byId('conflict').open || action();
    })
    .catch((error) => notify(error.message));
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

async function start(product, saved) {
  const order = configure(product.model, saved);
  for (const { reason } of order.unknownChoices) notify(`A saved choice was left out: ${reason}.`);
  session?.close();
  const save = (next) => canSave && tryToStore(() => storeOrder(next));
  session = new Session(product, order, { act, notify, save });
  byId('bicycle').hidden = product === bicycleProduct;
  if (await order.isValidAsync()) return;
  notify(`No configuration is possible. ${explanationText(await order.conflictAsync())}`);
}

const productOf = (bytes) => (bytes ? uvlProduct(bytes) : bicycleProduct);

/** The file is read first, so that a bad one leaves everything as it was. */
function switchTo(bytes) {
  const product = productOf(bytes);
  canSave = tryToStore(() => storeFile(bytes));
  return start(product);
}

byId('undo').onclick = () => act(() => session.undo());
byId('reset').onclick = () => act(() => session.reset());
byId('complete').onclick = () => act(() => session.complete());
byId('bicycle').onclick = () => {
  byId('open').focus();
  act(() => switchTo(undefined));
};
byId('open').onclick = () => byId('file').click();
byId('file').onchange = ({ target }) => {
  const [file] = target.files;
  // Otherwise picking the same file again, once mended, would be no change.
  target.value = '';
  act(async () => {
    try {
      if (file) await switchTo(new Uint8Array(await file.arrayBuffer()));
    } catch (error) {
      notify(`${file.name} cannot be opened: ${error.message}`);
    }
  });
};
addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
  if (key === 'z' && (ctrlKey || metaKey)) act(() => session.undo());
});

act(async () => {
  let product;
  try {
    const { bytes, saved } = load();
    await start((product = productOf(bytes)), saved);
  } catch (error) {
    notify(`The saved state cannot be read: ${error.message}`);
    if (!product) canSave = tryToStore(() => storeFile(undefined));
    await start(product ?? bicycleProduct);
  }
});
