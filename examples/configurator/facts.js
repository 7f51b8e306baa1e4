import { Answers } from './answers.js';
import { remembered } from './dom.js';
import { AUTO, choicesByItem, declining, itemsIn, rivalIn, statesIn, wanting, without } from './items.js';

/** The best price can be hard to find, where what is possible is not. */
const COMPLETE_TIME_LIMIT = 10_000;

/** What the page shows of a store: its snapshot, and the further answers that the rows in sight need. */
export class Facts {
  #store;
  #answers;
  #options;
  #alternatives;
  #rivals;
  /** By item, the state last shown, which stands in while its section is asked about. */
  #lastStates = new Map();
  /** The user's choices, without the one that turns auto-complete on. */
  choices;
  choiceOn;
  isAuto;
  /** The range of the price. */
  price;

  constructor(store, onAnswer) {
    this.#store = store;
    this.#answers = new Answers(onAnswer);
  }

  get isPending() {
    return this.#store.getSnapshot().pending || this.#answers.isPending;
  }

  /** Takes in a snapshot. Where an answer is still to come, the last one stays. */
  read({ choices, valid, options, alternatives, ranges, pending, error }) {
    if (valid === undefined && !error) {
      this.#answers.restart();
      this.#rivals = new Map();
      this.choices = choices.filter(({ variable }) => variable !== AUTO);
      this.choiceOn = choicesByItem(choices);
      this.isAuto = this.choices.length < choices.length;
    }
    this.#answers.mayAsk = options !== undefined;
    const keep = (last, found) => (found === last?.found || (pending && !found) ? last : { found });
    this.#options = keep(this.#options, options);
    this.#alternatives = keep(this.#alternatives, alternatives);
    if (ranges.price || !pending) this.price = ranges.price;
  }

  close() {
    this.#answers.mayAsk = false;
    this.#answers.restart();
  }

  /** Whether neither the user nor the rules have decided the item. */
  isOpen(item) {
    return stateIn(this.#options, item) === 'open';
  }

  /** 'chosen' or 'declined' by the user; 'implied' or 'unavailable' by the rules; 'auto'; 'open'; or 'unknown'. */
  stateOf(item) {
    const choice = this.choiceOn(item);
    if (choice) return choice.exclude === undefined ? 'chosen' : 'declined';
    if (this.#rivalOf(item)) return this.#stateAsSwitch(item);
    const state = stateIn(this.#options, item) ?? 'unknown';
    this.#lastStates.set(item, state);
    return state === 'open' && this.completion().answer?.has(item) ? 'auto' : state;
  }

  /** The choices against which a click on an item is judged. */
  baseOf(item) {
    const rival = this.#rivalOf(item);
    return without(this.#store.getSnapshot().choices, rival ? [rival] : []);
  }

  /** While auto-complete is on, the cheapest product that keeps the user's choices. It makes no choice. */
  completion() {
    if (!this.isAuto) return {};
    return this.#answers.get('completion', async (signal) => {
      const result = await this.#store.complete({ signal, timeLimit: COMPLETE_TIME_LIMIT });
      if (!result.solution) throw new Error('No complete configuration was found.');
      return { ...result, has: itemsIn(result.solution) };
    });
  }

  /** Why an item is 'implied' or 'unavailable'. */
  reason(item, state) {
    const fact = state === 'implied' ? wanting(item) : declining(item);
    return this.#answers.get(`${state} ${item.id}`, (signal) =>
      this.#store.why(fact, { choices: this.baseOf(item), signal }),
    );
  }

  /** Why no product remains, if none does. */
  conflict() {
    if (this.#store.getSnapshot().valid !== false) return {};
    return this.#answers.get('conflict', (signal) => this.#store.conflict({ signal }));
  }

  /** The values that a typed feature could be given. */
  valuesOf({ variable }) {
    return this.#answers.get(`values ${variable}`, async (signal) => {
      const choices = this.choices.filter((choice) => choice.variable !== variable);
      return (await this.#store.options([variable], { choices, signal }))[variable];
    });
  }

  #rivalOf({ section }) {
    return remembered(this.#rivals, section, () => rivalIn(section, this.choiceOn));
  }

  /** The store's alternatives take back all choices on a variable, which for a set of features is too many. */
  #stateAsSwitch(item) {
    const { variable, verb, section } = item;
    const ask = async (signal) => ({
      found: await this.#store.options([variable], { choices: this.baseOf(item), signal }),
    });
    const known = verb === 'value' ? this.#alternatives : this.#answers.get(section, ask).answer;
    return (stateIn(known, item) ?? this.#lastStates.get(item)) === 'unavailable' ? 'unavailable' : 'open';
  }
}

/** An item's state in the options that were found, which are indexed when first needed. */
function stateIn(known, item) {
  if (!known?.found) return undefined;
  known.stateOf ??= statesIn(known.found);
  return known.stateOf(item);
}
