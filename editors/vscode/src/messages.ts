// What the extension and the page of the machine view tell each other.

import type { Claim, Location, Statement } from "./protocol";

/** All that the page shows. The page itself keeps only how far the word has been stepped through. */
export interface Scene {
  pinned: boolean;
  /** The word that the machines' traces are for. */
  word?: string;
  /** With an error, its machines are the last ones that checked, if any. */
  statement?: Statement;
  claim?: Claim;
  /** Why there is no statement, if the reason is other than where the cursor is. */
  problem?: string;
}

export type ToPage =
  | { type: "scene"; scene: Scene }
  | { type: "busy" }
  /** Replaces the text in the word box. */
  | { type: "word"; word: string };

export type FromPage =
  | { type: "ready" }
  | { type: "run"; word: string }
  | { type: "togglePin" }
  | { type: "reveal"; location: Location };
