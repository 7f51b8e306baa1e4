import { useCallback, useDeferredValue, useState } from 'react';
import type { Choice } from 'setwise';
import { describe, isSame, withWish } from '../build';
import type { Rule } from '../catalogue';
import { useSteadyState } from '../hooks';
import { type Shop, withRules } from '../shop';
import { Categories } from './Categories';
import { Conflict } from './Conflict';
import { Dialog } from './Dialog';
import { Icon } from './Icon';
import { Notices, notify } from './Notices';
import { RulesPanel } from './RulesPanel';
import { Shelves } from './Shelves';
import { PriceBar, Summary } from './Summary';

export function App({ first, standardRules }: { first: Shop; standardRules: Rule[] }) {
  const [shop, setShop] = useState(first);
  const { store, categories } = shop;
  const state = useSteadyState(store);
  const [tab, setTab] = useState(categories[0]!);
  const [query, setQuery] = useState('');
  const [refused, setRefused] = useState<{ wish: Choice; choices: Choice[] }>();
  const [isEditing, setIsEditing] = useState(false);
  // The shelves are drawn after the click itself, in slices.
  const shelves = { category: useDeferredValue(tab), query: useDeferredValue(query.trim()) };
  const isDrawing = shelves.category !== tab || shelves.query !== query.trim();

  const pick = useCallback(
    (wish: Choice, fits: boolean) => {
      const { choices } = store.getSnapshot();
      if (choices.some((choice) => isSame(choice, wish))) store.retract(wish);
      else if (fits) store.replace(withWish(choices, wish));
      else setRefused({ wish, choices: withWish(choices, wish) });
    },
    [store],
  );

  return (
    <>
      <header>
        <h1>
          <Icon name="cpu" /> Build your PC
        </h1>
        <input
          type="search"
          aria-label="Search"
          placeholder={`Search ${categories.flatMap(({ parts }) => parts).length.toLocaleString('en')} parts`}
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <div className="tools">
          <button aria-disabled={!store.canUndo} onClick={store.undo}>
            Undo
          </button>
          <button aria-disabled={!store.canRedo} onClick={store.redo}>
            Redo
          </button>
          <button onClick={() => setIsEditing(true)}>Rules</button>
        </div>
      </header>
      <Notices error={state.error} />
      <main aria-busy={state.pending || isDrawing}>
        <Categories
          categories={categories}
          state={state}
          current={shelves.query ? undefined : tab}
          onOpen={(category) => {
            setTab(category);
            setQuery('');
            scrollTo({ top: 0 });
          }}
        />
        <div className="shelves">
          {state.valid === false && (
            <section className="stuck">
              <h2>No PC fits all your choices</h2>
              <Conflict shop={shop} choices={state.choices} />
            </section>
          )}
          <Shelves
            key={shelves.category.name}
            {...shelves}
            categories={categories}
            state={state}
            onPick={pick}
          />
        </div>
        <Summary shop={shop} state={state} />
      </main>
      <PriceBar shop={shop} state={state} />
      {refused && (
        <Dialog
          title={`Why not ${describe(categories, refused.wish)}?`}
          onClose={() => setRefused(undefined)}
        >
          <Conflict shop={shop} {...refused} onRepaired={() => setRefused(undefined)} />
        </Dialog>
      )}
      <RulesPanel
        isOpen={isEditing}
        shop={shop}
        standardRules={standardRules}
        onApply={(rules) => {
          const areStandard = JSON.stringify(rules) === JSON.stringify(standardRules);
          setShop(withRules(shop, rules, areStandard, notify));
          setIsEditing(false);
        }}
        onClose={() => setIsEditing(false)}
      />
    </>
  );
}
