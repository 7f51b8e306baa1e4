import { useState } from 'react';
import type { Rule } from '../catalogue';
import { mistakeIn, quantityOf } from '../model';
import type { Shop } from '../shop';
import { Dialog } from './Dialog';
import { RuleEditor } from './RuleEditor';

interface Props {
  isOpen: boolean;
  shop: Shop;
  standardRules: Rule[];
  onApply(rules: Rule[]): void;
  onClose(): void;
}

interface Draft {
  key: number;
  rule: Rule;
  mistake?: Error;
}

let lastKey = 0;
const draftOf = (rule: Rule): Draft => ({ key: ++lastKey, rule });

/** Edits the rules. Drafts outlive closing the panel, and the shop keeps its rules until all of them are right. */
export function RulesPanel({ isOpen, shop, standardRules, onApply, onClose }: Props) {
  const [drafts, setDrafts] = useState(() => shop.rules.map(draftOf));
  const [failure, setFailure] = useState('');
  if (!isOpen) return null;

  const checked = ({ key }: Draft, rule: Rule): Draft => ({
    key,
    rule,
    mistake: mistakeIn(shop.declared, rule),
  });
  const mistakes = drafts.filter(({ mistake }) => mistake).length;
  function add(): void {
    const draft = draftOf({ label: '', text: '' });
    setDrafts([checked(draft, draft.rule), ...drafts]);
  }
  function apply(): void {
    if (mistakes > 0) return document.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
    try {
      onApply(drafts.map(({ rule }) => rule));
      setFailure('');
    } catch (error) {
      setFailure(String(error));
    }
  }

  return (
    <Dialog title="Rules" className="rules" onClose={onClose}>
      <div className="rule-list">
        <details>
          <summary>Names that a rule can use</summary>
          {shop.categories.map((category) => {
            const names = ['price', ...Object.keys(category.labels)].map((key) => `${category.name}.${key}`);
            if (category.quantity) names.push(quantityOf(category));
            return <code key={category.name}>{(category.several ? [category.name] : names).join(', ')}</code>;
          })}
        </details>
        {drafts.map((draft) => (
          <RuleEditor
            key={draft.key}
            rule={draft.rule}
            mistake={draft.mistake}
            onChange={(rule) =>
              setDrafts(drafts.map((other) => (other === draft ? checked(draft, rule) : other)))
            }
            onRemove={() => setDrafts(drafts.filter((other) => other !== draft))}
          />
        ))}
      </div>
      <div className="dialog-foot">
        <button onClick={add}>Add a rule</button>
        <button onClick={() => setDrafts(standardRules.map(draftOf))}>Restore the shop's rules</button>
        <span className="mistake">{mistakes > 0 ? `${mistakes} to mend` : failure}</span>
        <button className="primary" aria-disabled={mistakes > 0} onClick={apply}>
          Apply
        </button>
      </div>
    </Dialog>
  );
}
