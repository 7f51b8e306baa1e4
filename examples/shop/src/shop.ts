import type { Model } from 'setwise';
import { createStore, type Snapshot, type Store } from 'setwise/store';
import type { Category, Rule } from './catalogue';
import { BUDGET, constrain, declare, variablesOf } from './model';

const KEYS = { rules: 'setwise-shop-rules', choices: 'setwise-shop-choices' };
/** Edited rules can be as hard as anyone likes. */
const TIME_LIMIT = 20_000;

export type State = Snapshot<Model, 'price'>;

/** A catalogue under one set of rules. */
export interface Shop {
  categories: Category[];
  declared: Model;
  rules: Rule[];
  store: Store<Model, 'price'>;
}

type Notify = (message: string) => void;

function keep(key: string, value: unknown, notify: Notify): void {
  try {
    if (value === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
  } catch (error) {
    notify(`This will not survive a reload. ${error}`);
  }
}

function open(base: Omit<Shop, 'store'>, saved: unknown, notify: Notify): Shop {
  const { categories, declared, rules } = base;
  const { pc, price } = constrain(declared, categories, rules);
  // All but the budget, whose options nobody needs.
  const variables = categories.flatMap(variablesOf);
  // A budget never raises the least price, and the dearest PC within it is a hard question of no use to anyone.
  const watch = { price: { value: price, ignoring: [BUDGET] } };
  const store = createStore(pc, { watch, worker: true, variables, saved, timeLimit: TIME_LIMIT });
  for (const { reason } of store.unknownChoices) notify(`A saved choice was left out: ${reason}.`);
  let kept = store.getSnapshot().choices;
  store.subscribe(({ choices }) => {
    if (choices !== kept) keep(KEYS.choices, store, notify);
    kept = choices;
  });
  // To try in the browser's console.
  Object.assign(globalThis, { store });
  return { ...base, store };
}

/** The shop as it was left. Saved rules or choices that cannot be read are passed over, each alone. */
export function restoreShop(categories: Category[], standardRules: Rule[], notify: Notify): Shop {
  const declared = declare(categories);
  let rules = standardRules;
  try {
    const saved: Rule[] | null = JSON.parse(localStorage.getItem(KEYS.rules) ?? 'null');
    if (saved) constrain(declared, categories, saved);
    rules = saved ?? rules;
  } catch (error) {
    notify(`Your edited rules cannot be read, so the shop's own apply. ${error}`);
  }
  try {
    return open({ categories, declared, rules }, localStorage.getItem(KEYS.choices), notify);
  } catch (error) {
    const shop = open({ categories, declared, rules }, null, notify);
    notify(`Your saved build cannot be read. ${error}`);
    return shop;
  }
}

/** A store's model is fixed, so other rules need a new store. It takes over the choices. */
export function withRules(shop: Shop, rules: Rule[], areStandard: boolean, notify: Notify): Shop {
  const next = open({ ...shop, rules }, shop.store.toJSON(), notify);
  shop.store.dispose();
  keep(KEYS.rules, areStandard ? undefined : rules, notify);
  return next;
}
