// `make lint-js` checks all the project's JavaScript and TypeScript with this.
import js from '@eslint/js';
import {defineConfig, globalIgnores} from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
    globalIgnores(['build/']),
    js.configs.recommended,
    {
        rules: {
            'eqeqeq': 'error',
            'max-lines-per-function': ['error', 80],
            'no-var': 'error',
            'prefer-const': 'error',
        },
    },
    {files: ['**/*.{js,cjs}'], languageOptions: {sourceType: 'commonjs'}},
    {files: ['**/*.{js,cjs,mjs}'], languageOptions: {globals: globals.node}},
    // Tests hand some of their functions to a page.
    {files: ['tests/{web,editor}/**'], languageOptions: {globals: globals.browser}},
    {
        files: ['**/*.ts'],
        extends: [typescript.configs.strictTypeChecked],
        languageOptions: {parserOptions: {projectService: true}},
        rules: {
            '@typescript-eslint/explicit-function-return-type': ['error', {allowExpressions: true}],
            '@typescript-eslint/no-confusing-void-expression': ['error', {ignoreArrowShorthand: true}],
            '@typescript-eslint/restrict-template-expressions': ['error', {allowNumber: true}],
            // Users' text stays text.
            'no-restricted-properties': [
                'error', {property: 'innerHTML'}, {property: 'insertAdjacentHTML'},
            ],
        },
    });
