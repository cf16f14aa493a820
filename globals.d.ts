// What a script in assets/ finds on `window`. It stands here because Dash serves all of assets/.
// A script that adds to `carecast`, or uses a member that is missing below, declares it here.

/** A chart as components/charts sends it. */
interface ChartFigure {
  data: Record<string, unknown>[];
  layout: Record<string, unknown> & { meta: Record<string, unknown> };
}

/** A versioned value in the browser's storage. Both methods may throw a `Refusal`. */
interface Stored<Value> {
  key: string;
  read(): Value & { version: number };
  write(value: Partial<Value>): void;
}

/** A saved model or population. The note that there is none has no kind and no id. */
interface SavedItem {
  kind?: string;
  id?: string;
  name: string;
  about: string;
  links: [string, string][];
}

interface Carecast {
  // base.js
  Refusal: new (message?: string) => Error;
  make<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    properties?: Partial<HTMLElementTagNameMap[Tag]>,
    ...children: (Node | string)[]
  ): HTMLElementTagNameMap[Tag];
  button(text: string, onclick: (event: MouseEvent) => unknown, className?: string): HTMLButtonElement;
  given(): { words: Record<string, string>; [limit: string]: unknown };
  word(key: string): string;
  say(text: string, options?: { extra?: (Node | string)[]; lasting?: boolean; bad?: boolean }): void;
  guarded<Values extends unknown[]>(action: (...values: Values) => unknown): (...values: Values) => Promise<void>;
  onClick(selector: string, action: (element: HTMLElement) => unknown): void;
  post(route: string, body?: BodyInit): Promise<Response>;
  download(blob: Blob, words: string, extension: string): void;
  stored<Value extends object>(
    name: string,
    version: number,
    empty: Value,
    isSound: (value: Value) => unknown,
  ): Stored<Value>;
  requireValid(): void;
  whileBusy(reply: Promise<unknown>): void;

  // base.language.js
  query(): string;
  address(query: string, language?: string, stated?: boolean): string;
  /** Set by a page that holds a file, so that a change of language rebuilds it in place. */
  holdsFile?: boolean;

  // charts.js and exports.js
  figureOf(card: Element): ChartFigure | undefined;
  showChart(card: HTMLElement, figure: ChartFigure): void;
  picture(figure: ChartFigure, format: "png" | "svg", options?: { bare?: boolean }): Promise<string>;

  // jobs.js
  events(route: string, body: unknown, signal?: AbortSignal): AsyncGenerator<unknown, void>;
  job(id: string, route: string, body: unknown): Promise<unknown>;

  // saved.js
  listSaved(saved: SavedItem[]): void;

  // screen.js
  markPage(): void;
}

type DashId = string | Record<string, string | number | boolean>;

interface DashClientside {
  carecast: Carecast;
  no_update: object;
  set_props(id: DashId, props: Record<string, unknown>): void;
  /** Only there while a callback runs. */
  callback_context: {
    triggered: { prop_id: string; value: unknown }[];
    triggered_id?: DashId;
    inputs_list: { id: DashId; property: string; value?: unknown }[];
    states_list: { id: DashId; property: string; value?: unknown }[];
  };
}

interface Window {
  dash_clientside: DashClientside;
}
