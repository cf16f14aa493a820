// What components/kit/reading.py sends to reading.js.

/** Keys with their names. */
type Labelled = [string, string][];

interface ReadColumn {
  letter: string;
  /** What corrections call it, unless that is its letter. */
  heading: string;
  /** Its heading as `means:` names it. Empty without one. */
  headingWord: string;
  role: string;
  /** Each word as corrections name it and as it is shown, and its rows. */
  values: [string, string, number][];
}

interface ReadSheet {
  name: string;
  isRead: boolean;
  headingRow: number;
  size: number;
  nextLetter: string;
  rows: { number: number; follows: boolean; cells: string[]; reason: string }[];
  columns: ReadColumn[];
}

interface CorrectionsFile {
  name: string;
}

interface ReadFile {
  /** What an added column can hold. */
  sources: Labelled;
  roles: Labelled;
  repeated: string[];
  meanings: Record<string, Labelled>;
  given: Record<string, Labelled>;
  sheets: ReadSheet[];
  first: string;
  offers: { id: string; file: CorrectionsFile; answers: Record<string, string> }[];
  kept: CorrectionsFile | null;
  words: Record<string, string>;
}

/** One view of a file, with what is open in it. */
interface ReadingView {
  file: ReadFile;
  /** The corrections and answers so far. */
  answers: URLSearchParams;
  state: { sheet?: string; column?: string; name?: string; isUnfolded?: boolean };
  /** A word, with `name` in its place. */
  said(key: string, name?: string | number): string;
  /** Sets answers, or with `null` takes them back, and has the file read again. */
  correct(changes: Record<string, string | null>): void;
  draw(): void;
}

interface Carecast {
  // reading-saved.js
  savedCorrections(view: ReadingView): { offers: HTMLElement[]; keeping: HTMLElement[] };
}
