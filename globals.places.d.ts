// What the scripts for places share: places.js, place-figures.js, regions.js and homes.js.

/** A place or a home, as server/routes/places.py lists it. */
interface Place {
  id: string;
  name: string;
  context: string;
  canton: string;
  district: string;
  /** Its names, folded, and all that it can be found by. */
  forms: string[];
  words: string;
  /** Of a group of imported regions, which no id names. */
  link?: string;
}

interface SearchOptions {
  id: string;
  hint: string;
  offered(places: Place[]): Place[];
  /** What is listed before anything is typed. */
  atFirst?(places: Place[]): Place[];
  choose(place: Place, box: HTMLInputElement): unknown;
  /** Takes text that matches nothing. If it means nothing either, says why, and gives the nearest ids. */
  otherwise?(text: string): Promise<{ error?: string; nearest?: string[] }>;
}

/** The settings that name a place. */
interface Where {
  place: string;
  area: string;
  population: string;
}

/** What was entered for a place, by the settings' keys. */
type Figures = Record<string, string>;

interface Region {
  name: string;
  place: string;
  /** Whether it comes from a link, and is not saved. */
  isVisiting?: boolean;
}

interface KeptPlaces {
  regions: Region[];
  figures: Record<string, Figures>;
  /** The regions last picked from an imported table, by its canton and its id. */
  groups: Record<string, string>;
}

interface DocumentEventMap {
  "chart-click": CustomEvent<{ customdata?: string }>;
  "settings-replaced": CustomEvent<{ values: Values; exactly: boolean }>;
}

interface Carecast {
  // places.js
  places(): Promise<Place[]>;
  searchBox(options: SearchOptions): [HTMLInputElement, HTMLElement];
  /** The control of a setting on the bed or the prevalence page. */
  control(key: string): HTMLInputElement | null;
  /** A place on this page, broken down `by` something, or `home-…` on its own page. */
  openPlace(id: string, by?: string): Promise<void>;

  // place-figures.js
  figuresOf(key: string): Figures;
  putAside(key: string, figures: Figures, page?: string): void;
  /** The saved regions, and those of the links that this tab has opened. */
  regions(): Region[];
  visit(regions: Region[]): void;
  /** Each takes along the figures of the place that it `was`. Gives the function that undoes this. */
  saveRegions(regions: (Region & { was?: string })[]): () => void;
  /** The communes, districts and groups for which beds were entered. */
  withBeds(): string[];
  namedPlaces(): (Region & { link?: string })[];
  /** Shows a region whose members or name have just changed. */
  showRegion(place: string, name: string): void;
  swapPlace(place: string, area: string, population: string, ...figures: unknown[]): unknown[];

  // regions.js
  followRegions(place: string, by: string, own: string): unknown;
}
