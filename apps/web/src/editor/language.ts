// Colouring for as1600's language. It goes by the shape of a line: label, operation, operands.
import {
    HighlightStyle,
    StreamLanguage,
    type StringStream,
    syntaxHighlighting,
} from '@codemirror/language';
import type {Extension} from '@codemirror/state';
import {tags} from '@lezer/highlight';
import type {Reference} from './reference';

export const NAME = /[A-Za-z_@.&!?~^][\w@.&!?~^]*/;

const NAME_HERE = new RegExp(`^${NAME.source}`);
const NUMBER = /^(\$[\dA-F]+|%[01]+\b(?!%)|\d\w*)/i;
const TEXT = /^("(\\.|[^"\\])*"?|'(\\.|[^'\\])*'?)/;
const REGISTER = /^(R[0-7]|SP|PC)$/i;

const colours = HighlightStyle.define([
    {tag: tags.comment, class: 'syntax-comment'},
    {tag: tags.labelName, class: 'syntax-label'},
    {tag: tags.keyword, class: 'syntax-instruction'},
    {tag: tags.meta, class: 'syntax-directive'},
    {tag: tags.atom, class: 'syntax-register'},
    {tag: tags.number, class: 'syntax-number'},
    {tag: tags.string, class: 'syntax-text'},
]);

interface LineState {
    inOperands: boolean;
}

function token(stream: StringStream, state: LineState, reference: Reference): string | null {
    const inFirstColumn = stream.sol();
    if (inFirstColumn) state.inOperands = false;
    if (stream.eatSpace()) return null;
    if (stream.match(/^;.*/)) return 'comment';
    if (stream.match(TEXT)) return 'string';
    if (stream.match(NUMBER)) return 'number';
    if (!stream.match(NAME_HERE)) {
        stream.next();
        return null;
    }
    const word = stream.current().toUpperCase();
    if (state.inOperands) return REGISTER.test(word) ? 'atom' : null;
    if (inFirstColumn && word !== 'MACRO' && word !== 'ENDM') return 'labelName';
    state.inOperands = true;
    return reference.has(word) ? 'keyword' : 'meta';
}

export function assemblyLanguage(reference: Reference): Extension {
    const language = StreamLanguage.define<LineState>({
        startState: () => ({inOperands: false}),
        token: (stream, state) => token(stream, state, reference),
        languageData: {commentTokens: {line: ';'}},
    });
    return [language, syntaxHighlighting(colours)];
}

/** The operation of a line, in upper case, or "". */
export function operationOf(line: string): string {
    return /^[^\s;:]*[\s:]+([^\s;]+)/.exec(line)?.[1]?.toUpperCase() ?? '';
}
