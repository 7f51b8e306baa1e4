import { useId } from 'react';
import { ParseError } from 'setwise';
import type { Rule } from '../catalogue';

interface Props {
  rule: Rule;
  mistake: Error | undefined;
  onChange(rule: Rule): void;
  onRemove(): void;
}

/** The text, with a mark on the word at the place of the mistake. */
function marked(text: string, mistake: Error | undefined) {
  if (!(mistake instanceof ParseError)) return text;
  const above = text.split('\n').slice(0, mistake.line - 1);
  const start = above.reduce((offset, line) => offset + line.length + 1, mistake.column - 1);
  const word = /^(\w+|.)?/u.exec(text.slice(start))?.[0] ?? '';
  return (
    <>
      {text.slice(0, start)}
      <mark>{word || ' '}</mark>
      {text.slice(start + word.length)}
    </>
  );
}

export function RuleEditor({ rule, mistake, onChange, onRemove }: Props) {
  const id = useId();
  return (
    <div className="rule">
      <input
        aria-label="Name of the rule"
        placeholder="The reason that customers see"
        autoFocus={rule.label === ''}
        value={rule.label}
        onChange={({ target }) => onChange({ ...rule, label: target.value })}
      />
      <button aria-label={`Remove the rule: ${rule.label}`} onClick={onRemove}>
        ×
      </button>
      {/* A textarea cannot mark a word, so a copy of its text lies behind it. */}
      <div className="code">
        <pre aria-hidden>
          {marked(rule.text, mistake)}
          {'\n'}
        </pre>
        <textarea
          aria-label={rule.label}
          aria-invalid={mistake !== undefined}
          aria-describedby={id}
          placeholder="cpu.cores >= 8"
          rows={1}
          spellCheck={false}
          value={rule.text}
          onChange={({ target }) => onChange({ ...rule, text: target.value })}
        />
      </div>
      <p id={id} className="mistake" aria-live="polite">
        {mistake?.message}
      </p>
    </div>
  );
}
