import { useSyncExternalStore } from 'react';

let messages: string[] = [];
const changes = new EventTarget();

function show(next: string[]): void {
  messages = next;
  changes.dispatchEvent(new Event('change'));
}

function subscribe(listener: () => void): () => void {
  changes.addEventListener('change', listener);
  return () => changes.removeEventListener('change', listener);
}

export const notify = (message: string): void => show([...new Set([...messages, message])]);

export function Notices({ error }: { error: Error | undefined }) {
  const shown = useSyncExternalStore(subscribe, () => messages);
  return (
    <div role="alert">
      {error && <p className="notice">Your choices are kept, but an answer is missing: {error.message}</p>}
      {shown.map((message) => (
        <p className="notice" key={message}>
          {message}
          <button onClick={() => show(shown.filter((other) => other !== message))}>Dismiss</button>
        </p>
      ))}
    </div>
  );
}
