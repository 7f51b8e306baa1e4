import { useState } from 'react';
import { chosenIn, isSame, money, neededIn, picking } from '../build';
import type { Category } from '../catalogue';
import { BUDGET, quantityOf, variablesOf } from '../model';
import type { Shop, State } from '../shop';
import { Budget } from './Budget';
import { notify } from './Notices';

interface Props {
  shop: Shop;
  state: State;
}

/** The range of the price, cut off at the budget, and what its ends mean. */
function priceIn({ shop, state }: Props): { text: string; hint: string } {
  const { choices, ranges, valid, pending } = state;
  const [least, most] = ranges.price?.map((cents) => cents / 100) ?? [];
  const budget = Number(chosenIn(choices, BUDGET)[0] ?? Infinity);
  if (least === undefined || most === undefined) {
    return { text: valid === false ? 'No PC fits' : pending ? '…' : 'Not known', hint: '' };
  }
  if (least > budget)
    return { text: 'Over budget', hint: `The cheapest way to finish it is ${money(least)}.` };
  const isChosen = (name: string): boolean => chosenIn(choices, name).length > 0;
  const isWhole = shop.categories.every((c) => c.several || variablesOf(c).every(isChosen));
  if (isWhole || least === most) return { text: money(least), hint: 'The total for the parts below.' };
  return {
    text: `${money(least)} – ${money(Math.min(most, budget))}`,
    hint: `From the cheapest way to finish it to ${most > budget ? 'your budget' : 'the dearest'}.`,
  };
}

/** Adds the choices of the cheapest PC, as one step to undo. */
async function finish({ store, categories }: Shop): Promise<void> {
  const { choices } = store.getSnapshot();
  const { solution, status } = await store.complete();
  if (store.getSnapshot().choices !== choices) return;
  if (!solution) return notify('No PC was found that fits your choices.');
  if (status !== 'optimal') notify('This is the cheapest PC that was found in time.');
  const all = categories.flatMap((category) => {
    const parts = [solution[category.name]].flat().map((id) => picking(category, String(id)));
    const variable = quantityOf(category);
    return category.quantity ? [...parts, { variable, value: Number(solution[variable]) }] : parts;
  });
  store.replace([...choices, ...all.filter((added) => !choices.some((made) => isSame(made, added)))]);
}

export function Summary({ shop, state }: Props) {
  const { store, categories } = shop;
  const [isFinishing, setIsFinishing] = useState(false);
  const [budget] = chosenIn(state.choices, BUDGET);
  const price = priceIn({ shop, state });
  function onFinish(): void {
    setIsFinishing(true);
    finish(shop)
      .catch((error) => notify(error.message))
      .finally(() => setIsFinishing(false));
  }
  return (
    <aside id="summary">
      <h2>Your PC</h2>
      <output id="price">{price.text}</output>
      <p className="hint">{price.hint}</p>
      <Budget store={store} budget={budget === undefined ? '' : String(budget)} />
      <ul>
        {categories.map((category) => (
          <Lines key={category.name} shop={shop} state={state} category={category} />
        ))}
      </ul>
      <button className="primary" aria-disabled={isFinishing} onClick={isFinishing ? undefined : onFinish}>
        Finish at the lowest price
      </button>
      <button aria-disabled={state.choices.length === 0} onClick={store.reset}>
        Start over
      </button>
    </aside>
  );
}

function Lines({ shop, state, category }: Props & { category: Category }) {
  const chosen = chosenIn(state.choices, category.name);
  const needed = neededIn(state, category);
  const parts = category.parts.filter(({ id }) => chosen.includes(id) || needed.includes(id));
  const [quantity] = chosenIn(state.choices, quantityOf(category));
  const times = quantity === undefined ? '' : `${quantity} × `;
  return (
    <li>
      <small>{category.title}</small>
      {parts.length === 0 && <div className="line empty">{times}Not chosen yet</div>}
      {parts.map(({ id, price }) => (
        <div className="line" key={id}>
          <span>{times + id}</span>
          <span className="cost">
            {money(price * Number(quantity ?? 1))}
            {category.quantity && !times && ' each'}
          </span>
          {chosen.includes(id) ? (
            <button aria-label={`Remove ${id}`} onClick={() => shop.store.retract(picking(category, id))}>
              ×
            </button>
          ) : (
            <small>needed</small>
          )}
        </div>
      ))}
    </li>
  );
}

/** On a phone the summary is far down, so this keeps the price in sight. */
export function PriceBar(props: Props) {
  return (
    <a className="price-bar" href="#summary">
      <strong>{priceIn(props).text}</strong> Your PC
    </a>
  );
}
