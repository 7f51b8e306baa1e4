import { useMemo, useState } from 'react';
import type { Choice } from 'setwise';
import { allowsQuantity, chosenIn, fittingIn, neededIn } from '../build';
import { type Category, search } from '../catalogue';
import { quantityOf } from '../model';
import type { State } from '../shop';
import { type Offer, PartCard } from './PartCard';

const PAGE = 12;

type OnPick = (wish: Choice, fits: boolean) => void;

interface Props {
  categories: Category[];
  category: Category;
  query: string;
  state: State;
  onPick: OnPick;
}

/** The parts of a category, or those that a search finds: first what fits, then what does not. */
export function Shelves({ categories, category, query, state, onPick }: Props) {
  const [order, setOrder] = useState(1);
  const found = useMemo(
    () => (query ? categories.map((c) => ({ ...c, parts: search(c, query) })) : [category]),
    [categories, category, query],
  );
  const offers = found
    .flatMap((c) => offersIn(c, state))
    .sort((a, b) => order * (a.part.price - b.part.price));
  const fitting = offers.filter(({ status }) => status !== 'unfit');
  const unfit = offers.filter(({ status }) => status === 'unfit');
  return (
    <>
      <div className="shelf-head">
        <h2>{query ? `Results for “${query}”` : category.title}</h2>
        {!query && <Quantity category={category} state={state} onPick={onPick} />}
        <select aria-label="Order" value={order} onChange={({ target }) => setOrder(Number(target.value))}>
          <option value={1}>Cheapest first</option>
          <option value={-1}>Dearest first</option>
        </select>
      </div>
      {offers.length === 0 && <p>No part matches. Try a name, a socket or a size.</p>}
      <Shelf
        key={`fitting ${query}`}
        title={state.alternatives ? 'Fits your build' : 'All parts'}
        offers={fitting}
        onPick={onPick}
      />
      <Shelf key={`unfit ${query}`} title="Does not fit" offers={unfit} onPick={onPick} />
    </>
  );
}

function offersIn(category: Category, state: State): Offer[] {
  const chosen = chosenIn(state.choices, category.name);
  const needed = neededIn(state, category);
  const fitting = fittingIn(state, category);
  function statusOf(id: string): Offer['status'] {
    if (chosen.includes(id)) return 'chosen';
    if (needed.includes(id)) return 'needed';
    return !fitting || fitting.has(id) ? 'fits' : 'unfit';
  }
  return category.parts.map((part) => ({ category, part, status: statusOf(part.id) }));
}

function Shelf({ title, offers, onPick }: { title: string; offers: Offer[]; onPick: OnPick }) {
  const [limit, setLimit] = useState(PAGE);
  if (offers.length === 0) return null;
  const shown = offers.filter(({ status }, i) => i < limit || status === 'chosen');
  return (
    <section aria-label={title}>
      <h3>
        {title} <span className="count">{offers.length}</span>
      </h3>
      <div className="cards">
        {shown.map((offer) => (
          <PartCard key={`${offer.category.name} ${offer.part.id}`} {...offer} onPick={onPick} />
        ))}
      </div>
      {shown.length < offers.length && (
        <button className="more" onClick={() => setLimit(limit + PAGE)}>
          Show more
        </button>
      )}
    </section>
  );
}

function Quantity({ category, state, onPick }: Pick<Props, 'category' | 'state' | 'onPick'>) {
  if (!category.quantity) return null;
  const [least, most] = category.quantity;
  const variable = quantityOf(category);
  const chosen = chosenIn(state.choices, variable);
  return (
    <div className="quantity" role="group" aria-label="Quantity">
      Quantity
      {Array.from({ length: most - least + 1 }, (_, i) => least + i).map((value) => {
        const fits = allowsQuantity(state, category, value);
        return (
          <button
            key={value}
            aria-pressed={chosen.includes(value)}
            data-status={fits ? 'fits' : 'unfit'}
            title={fits ? undefined : 'Does not fit. Why not?'}
            onClick={() => onPick({ variable, value }, fits)}
          >
            {value}
          </button>
        );
      })}
    </div>
  );
}
