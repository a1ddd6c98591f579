import js from '@eslint/js';
import globals from 'globals';

const markup = ['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'setHTMLUnsafe', 'createContextualFragment'];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      // A forgotten variable of one of these names would quietly be the window's.
      'no-restricted-globals': ['error', 'event', 'name', 'status', 'top', 'length', 'open', 'close', 'origin', 'find'],
      'no-restricted-properties': [
        'error',
        ...markup.map((property) => ({ property, message: 'Build elements with h(), so that text stays text.' })),
      ],
    },
  },
];
