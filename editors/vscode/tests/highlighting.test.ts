/** The grammars, through the tokenizer that VS Code uses. */

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import manifest from "../package.json" with { type: "json" };
import { SAMPLES } from "./samples.ts";

const KINDS = Object.entries({
  comment: "comment",
  constant: "constant",
  "entity.name.function": "definition",
  "entity.name.type": "type",
  "keyword.control": "keyword",
  "keyword.operator": "operator",
  string: "string",
  "variable.parameter": "parameter",
});

const { languages, grammars } = manifest.contributes;
await oniguruma.loadWASM(await readFile(new URL(import.meta.resolve("vscode-oniguruma/release/onig.wasm"))));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  async loadGrammar(scope) {
    const file = grammars.find(({ scopeName }) => scopeName === scope)?.path ?? assert.fail(scope);
    return textmate.parseRawGrammar(await readFile(new URL(`../${file}`, import.meta.url), "utf8"), file);
  },
});

for (const { file, lines, words } of SAMPLES) {
  test(`the colours of ${file}`, async () => {
    const id = languages.find(({ extensions }) => extensions.includes(path.extname(file)))?.id;
    const scope = grammars.find(({ language }) => language === id)?.scopeName ?? assert.fail(file);
    const grammar = (await registry.loadGrammar(scope)) ?? assert.fail(scope);
    let state = textmate.INITIAL;
    const tokenized = lines.map((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return { line, tokens };
    });
    const kindOf = (word: string) => {
      const { line, tokens } = tokenized.find(({ line }) => line.includes(word)) ?? assert.fail(word);
      const innermost = tokens.find(({ endIndex }) => endIndex > line.indexOf(word))?.scopes.at(-1);
      return KINDS.find(([prefix]) => innermost?.startsWith(prefix))?.[1] ?? "plain";
    };
    assert.deepEqual(Object.fromEntries(Object.keys(words).map((word) => [word, kindOf(word)])), words);
  });
}
