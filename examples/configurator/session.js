import { Counter } from './counter.js';
import { byId } from './dom.js';
import { Facts } from './facts.js';
import { AUTO, declining, wanting, without } from './items.js';
import { offerRepairs } from './repairs-view.js';
import { createStore } from './setwise/store.js';
import { SummaryView } from './summary-view.js';
import { TreeView } from './tree-view.js';

const TIME_LIMIT = 20_000;

export function storeOf({ model, priceOf, variables }, saved) {
  return createStore((priceOf ? model.minimize(priceOf) : model).bool(AUTO), {
    watch: priceOf ? { price: priceOf } : {},
    worker: true,
    timeLimit: TIME_LIMIT,
    variables,
    saved,
  });
}

/** One user configuring one product: it turns clicks into choices, and draws what the store makes of them. */
export class Session {
  #product;
  #facts;
  #counter;
  #tree;
  #summary;
  #unsubscribe;
  #frame;
  store;

  /** `host` runs actions one at a time (`act`), tells whether any is waiting (`isActing`) and saves (`save`). */
  constructor(product, files, store, host) {
    this.#product = product;
    this.store = store;
    this.host = host;
    this.#facts = new Facts(store, this.redraw);
    this.#counter = new Counter(files, this.redraw);
    const actions = {
      redraw: this.redraw,
      toggle: (item, shown) => host.act(() => this.#toggle(item, shown)),
      decline: (item) => host.act(() => this.#wish(declining(item), this.store.getSnapshot().choices)),
      setValue: (field, value) => host.act(() => this.#setValue(field, value)),
      retract: (choice) => host.act(() => store.retract(choice)),
    };
    this.#tree = new TreeView(product, this.#facts, actions);
    this.#summary = new SummaryView(product, this.#facts, actions);
    let saved = store.getSnapshot().choices;
    this.#unsubscribe = store.subscribe((snapshot) => {
      if (snapshot.choices !== saved) host.save(store);
      saved = snapshot.choices;
      this.#read(snapshot);
    });
    this.#read(store.getSnapshot());
  }

  close() {
    this.#unsubscribe();
    this.#facts.close();
    this.#counter.close();
    this.store.dispose();
    cancelAnimationFrame(this.#frame);
  }

  toggleAuto() {
    if (this.#facts.isAuto) this.store.retract(AUTO);
    else this.store.choose(AUTO, true);
  }

  /** Draws once a frame, however many answers arrive. */
  redraw = () => {
    const main = byId('main');
    main.ariaBusy = true;
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = undefined;
      this.#tree.draw();
      this.#summary.draw(this.store, this.#counter);
      main.ariaBusy = this.#frame !== undefined || this.#facts.isPending || this.host.isActing();
    });
  };

  #read(snapshot) {
    this.#facts.read(snapshot);
    // Counting waits for the options, so that it never takes a processor from them.
    this.#counter.follow(snapshot.options && this.#facts.choices);
    this.redraw();
  }

  /** `shown` is the state that the user saw: a click on what is ticked means to leave it out. */
  #toggle(item, shown) {
    const made = this.#facts.choiceOn(item);
    if (made) return this.store.retract(made);
    const isTicked = shown === 'implied' || shown === 'auto';
    return this.#wish(isTicked ? declining(item) : wanting(item), this.#facts.baseOf(item));
  }

  #setValue({ variable }, value) {
    if (value === undefined) return this.store.retract(variable);
    const others = this.store.getSnapshot().choices.filter((choice) => choice.variable !== variable);
    return this.#wish({ variable, value }, others);
  }

  /** Makes a choice if a product remains with it, and otherwise offers ways to make room for it. */
  async #wish(wish, base) {
    const choices = [...without(base, [wish]), wish];
    if (await this.store.isValid({ choices })) this.store.replace(choices);
    else await offerRepairs(this.store, this.#product, choices, wish);
  }
}
