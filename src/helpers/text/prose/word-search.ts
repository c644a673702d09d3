import { entryOf } from "../../../support/entry-of.ts";

/** How many characters a search remembers the case of. */
const MOST_FOLDED = 10_000;

/** A stretch of text that a phrase matches. `rank` is the position of the phrase in its list. */
export interface Match {
  readonly start: number;
  readonly end: number;
  readonly rank: number;
}

/** The end of one or more words, read backwards. */
interface State {
  readonly next: Map<number, State>;
  /** The longest state that the text read so far also reaches. The first state has none. */
  fallback: State | undefined;
  /** The best word that starts here: its position in the list, and its length. */
  rank: number;
  length: number;
}

const newState = (): State => ({ next: new Map(), fallback: undefined, rank: Infinity, length: 0 });

/**
 * Finds any number of words, in any case, in one pass over a text. This is the Aho-Corasick algorithm. It runs
 * backwards, so that each step tells which word starts at a position.
 */
export class WordSearch {
  private readonly first = newState();
  private readonly folded = new Map<number, number>();

  /** An empty word matches nothing, and only keeps its place in the list. */
  constructor(words: readonly string[]) {
    for (const [rank, word] of words.entries()) if (word !== "") this.add(word, rank);
    const queue = [this.first];
    for (const state of queue) {
      for (const [code, next] of state.next) {
        const fallback = this.step(state.fallback, code);
        next.fallback = fallback;
        if (fallback.rank < next.rank) [next.rank, next.length] = [fallback.rank, fallback.length];
        queue.push(next);
      }
    }
  }

  /** For each position at which some words start, the first of them in the list. Later positions come first. */
  matchesIn(text: string): Match[] {
    const matches: Match[] = [];
    let state = this.first;
    for (let start = text.length; start > 0; ) {
      const code = codePointBefore(text, start);
      start -= code > 0xffff ? 2 : 1;
      state = this.step(state, this.fold(code));
      if (state.length > 0) matches.push({ start, end: start + state.length, rank: state.rank });
    }
    return matches;
  }

  private add(word: string, rank: number): void {
    let state = this.first;
    for (const character of [...word].reverse())
      state = entryOf(state.next, this.fold(character.codePointAt(0)!), newState);
    if (rank < state.rank) [state.rank, state.length] = [rank, word.length];
  }

  private step(from: State | undefined, code: number): State {
    for (let state = from; state; state = state.fallback) {
      const next = state.next.get(code);
      if (next) return next;
    }
    return this.first;
  }

  private fold(code: number): number {
    if (code < 128) return code >= 65 && code <= 90 ? code + 32 : code;
    if (this.folded.size > MOST_FOLDED) this.folded.clear();
    return entryOf(this.folded, code, () => foldCase(String.fromCodePoint(code)).codePointAt(0)!);
  }
}

/** One character for all the cases of a letter, as in a pattern with the flags `iu`. It keeps the length. */
function foldCase(character: string): string {
  // The dotless i is a letter of its own, although its capital is I.
  if (character === "\u0131") return character;
  const upper = character.toUpperCase();
  const lower = (upper.length === character.length ? upper : character).toLowerCase();
  return lower.length === character.length ? lower : character;
}

function codePointBefore(text: string, end: number): number {
  const pair = end > 1 ? text.codePointAt(end - 2)! : 0;
  return pair > 0xffff ? pair : text.charCodeAt(end - 1);
}
