import { chosenIn, fittingIn } from '../build';
import type { Category } from '../catalogue';
import type { State } from '../shop';
import { Icon } from './Icon';

interface Props {
  categories: Category[];
  state: State;
  current: Category | undefined;
  onOpen(category: Category): void;
}

export function Categories({ categories, state, current, onOpen }: Props) {
  return (
    <nav aria-label="Categories">
      {categories.map((category) => {
        const { name, title, parts } = category;
        const fitting = fittingIn(state, category);
        return (
          <button key={name} aria-current={category === current} onClick={() => onOpen(category)}>
            <Icon name={name} />
            <span>
              {title}
              <small>{fitting ? `${fitting.size} of ${parts.length} fit` : `${parts.length} parts`}</small>
            </span>
            {chosenIn(state.choices, name).length > 0 && <Icon name="tick" label="chosen" />}
          </button>
        );
      })}
    </nav>
  );
}
