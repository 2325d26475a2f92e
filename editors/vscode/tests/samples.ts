import { readFileSync } from "node:fs";

interface Sample {
  file: string;
  lines: string[];
  /** The kind of colour at the first place where each text occurs. */
  words: Record<string, string>;
  diagnostic: string;
}

/** One file of each type. Neovim is held to the same ones. */
export const SAMPLES = JSON.parse(readFileSync(new URL("../../samples.json", import.meta.url), "utf8")) as Sample[];
