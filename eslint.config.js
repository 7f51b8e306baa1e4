import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** What each folder of src/ may import from, besides itself and the files directly in src/. */
const LAYERS = {
  domain: [],
  ir: ['domain'],
  kernel: ['domain'],
  search: ['domain', 'kernel'],
  compiler: ['domain', 'ir', 'kernel'],
  solve: ['domain', 'ir', 'kernel', 'search', 'compiler'],
  builder: ['domain', 'ir', 'kernel', 'compiler', 'solve'],
  configure: ['domain', 'ir', 'kernel', 'search', 'compiler', 'solve', 'builder'],
  formats: ['domain', 'ir', 'compiler', 'builder'],
  parallel: ['domain', 'ir', 'kernel', 'search', 'compiler', 'solve', 'builder'],
  cli: ['domain', 'ir', 'search', 'solve', 'builder', 'formats', 'parallel'],
};
const NODE_SIDE = ['src/cli/**', 'src/parallel/node*.ts'];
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
  { ignores: ['dist', '**/node_modules'] },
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
