import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const ENGINE = ['domain', 'ir', 'kernel', 'search', 'compiler'];
const METHODS = ['local-search', 'relaxation', 'symmetry', 'counting'];

/** What each folder of src/ may import from, besides itself and the files directly in src/. */
const LAYERS = {
  domain: [],
  ir: ['domain'],
  kernel: ['domain'],
  search: ['domain', 'kernel'],
  compiler: ['domain', 'ir', 'kernel'],
  'local-search': ENGINE,
  relaxation: ENGINE,
  symmetry: ENGINE,
  counting: ENGINE,
  solve: [...ENGINE, ...METHODS],
  builder: ['domain', 'ir', 'kernel', 'compiler', 'solve'],
  text: ['domain', 'ir', 'builder'],
  configure: [...ENGINE, ...METHODS, 'solve', 'builder'],
  analyse: [...ENGINE, 'counting', 'solve', 'builder', 'configure'],
  formats: ['domain', 'ir', 'compiler', 'builder'],
  parallel: [...ENGINE, 'solve', 'builder'],
  store: ['domain', 'ir', 'solve', 'builder', 'configure', 'parallel'],
  cli: ['domain', 'ir', 'search', 'solve', 'builder', 'formats', 'parallel'],
};
const NODE_SIDE = ['src/cli/**', 'src/parallel/node*.ts', 'src/store/node*.ts'];
const TESTS = ['**/*.test.ts', '**/testing/**'];

function layerRule(layer, mayUseNode) {
  const above = Object.keys(LAYERS).filter((other) => other !== layer && !LAYERS[layer].includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${above.join('|')})/`,
      message: `${layer}/ may import only from: ${LAYERS[layer].join(', ') || 'itself'}.`,
    },
    {
      regex: mayUseNode ? '^(?!\\.|immer$|node:)' : '^(?!\\.|immer$)',
      message: 'The library runs in browsers, and depends only on immer.',
    },
  ];
  return { 'no-restricted-imports': ['error', { patterns }] };
}

export default tseslint.config(
  { ignores: ['**/dist', '**/node_modules'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  Object.keys(LAYERS).map((layer) => ({
    files: [`src/${layer}/**/*.ts`],
    // An entry point puts layers together: setwise/kernel also holds `Search`.
    ignores: [...TESTS, 'src/kernel/index.ts'],
    rules: layerRule(layer, false),
  })),
  NODE_SIDE.map((files) => ({ files: [files], ignores: TESTS, rules: layerRule(files.split('/')[1], true) })),
);
