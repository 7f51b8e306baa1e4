import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { fetchCategories, fetchRules } from './catalogue';
import { App } from './components/App';
import { notify } from './components/Notices';
import { restoreShop } from './shop';

const root = createRoot(document.getElementById('root')!);
try {
  const [categories, rules] = await Promise.all([fetchCategories(), fetchRules()]);
  root.render(
    <StrictMode>
      <App first={restoreShop(categories, rules, notify)} standardRules={rules} />
    </StrictMode>,
  );
} catch (error) {
  root.render(
    <p className="notice" role="alert">
      The shop cannot open. {String(error)}
    </p>,
  );
}
