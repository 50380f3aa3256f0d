// The rules for the page's typed modules and their tests. Unknown names are for tsc to find, and layout for Biome.

const ERRORS = [
  'array-callback-return',
  'consistent-return',
  'no-cond-assign',
  'no-constant-binary-expression',
  'no-constant-condition',
  'no-dupe-else-if',
  'no-dupe-keys',
  'no-duplicate-imports',
  'no-empty',
  'no-eval',
  'no-fallthrough',
  'no-implied-eval',
  'no-self-assign',
  'no-self-compare',
  'no-unreachable',
  'no-unsafe-optional-chaining',
  'no-unused-vars',
  'no-useless-assignment',
  'no-useless-escape',
  'no-var',
  'eqeqeq',
  'prefer-const',
  'use-isnan',
];

const MARKUP = ['innerHTML', 'outerHTML', 'insertAdjacentHTML'];

export default [
  {
    rules: {
      ...Object.fromEntries(ERRORS.map((rule) => [rule, 'error'])),
      'no-restricted-properties': ['error', ...MARKUP.map((property) => ({ property, message: 'Text stays text.' }))],
    },
  },
];
