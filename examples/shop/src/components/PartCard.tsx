import { memo } from 'react';
import type { Choice } from 'setwise';
import { money, picking } from '../build';
import { type Category, type Part, specsOf } from '../catalogue';
import { Icon } from './Icon';

export interface Offer {
  category: Category;
  part: Part;
  status: 'chosen' | 'needed' | 'fits' | 'unfit';
}

const ACTIONS = { chosen: 'In your PC', needed: 'Needed', fits: 'Add', unfit: 'Why not?' };
const TINTS = 5;

/** Parts of one make, which is the first word, share a colour. */
const tintOf = (id: string): number =>
  [...id.replace(/ .*/, '')].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % TINTS;

type Props = Offer & { onPick(wish: Choice, fits: boolean): void };

export const PartCard = memo(function PartCard({ category, part, status, onPick }: Props) {
  return (
    <button
      className="card"
      data-status={status}
      aria-pressed={status === 'chosen'}
      onClick={() => onPick(picking(category, part.id), status !== 'unfit')}
    >
      <span className="picture" data-tint={tintOf(part.id)}>
        <Icon name={category.name} />
      </span>
      <span className="name">{part.id}</span>
      <span className="specs">
        {specsOf(category, part).map((spec) => (
          <span key={spec}>{spec} </span>
        ))}
      </span>
      <span className="foot">
        <span className="cost">{money(part.price)}</span>
        <span className="action">{ACTIONS[status]}</span>
      </span>
    </button>
  );
});
