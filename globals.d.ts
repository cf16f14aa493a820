// What a script in assets/ finds on `window`. It stands here because Dash serves all of assets/.
// A script that adds to `carecast`, or uses a member that is missing below, declares it here.

/** A chart as components/charts sends it. */
interface ChartFigure {
  data: Record<string, unknown>[];
  layout: Record<string, unknown> & { meta: Record<string, unknown> };
}

/** Results as kit/screen.py sends them. A chart that was left out is null. */
interface View {
  charts: Record<string, ChartFigure | null>;
}

/** A title, a subtitle, a legend or a foot. It is shifted from the plot's top left corner, or with a `y` of 0 from its bottom left. */
interface Words {
  lines: (string | { glyph: string; color: string; size: number })[][];
  font: { size: number; weight: number; color: string };
  leading: number;
  /** How far a legend's glyphs rise above its first line, in pixels. */
  inset: number;
  y: 0 | 1;
  xshift: number;
  yshift: number;
}

/** A text within a plot, as Plotly takes it. */
interface Annotation {
  text: string;
  x: number;
  y: number;
  xanchor: "left" | "center" | "right";
  yanchor: "top" | "middle" | "bottom";
  xref?: string;
  yref?: string;
  xshift?: number;
  showarrow?: boolean;
  borderpad?: number;
  bgcolor?: string;
  font?: Partial<Words["font"]>;
}

/** A chart as frame.js lays it out for one width. */
interface Framed {
  data: ChartFigure["data"];
  layout: { font: Words["font"] & { family: string }; width: number; height: number; margin: Record<"l" | "r" | "t" | "b", number>; annotations?: Annotation[] };
  words: Words[];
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
  label?: string;
  damaged?: boolean;
  about: string;
  links: [string, string][];
}

/** Why a request got no good reply, and whether trying again may help. */
interface Trouble {
  text: string;
  passes: boolean;
  signIn?: boolean;
}

/** The properties of all that a page's results depend on, by id. */
type Values = Map<string, Record<string, unknown>>;

/** A setting that follows the user, as components/kit/workspace.py describes it. */
interface Shared {
  ids: string[];
  value: string;
  stated: boolean;
  travels: boolean;
  fixed: boolean;
  /** Of a place: its name, and the cantons that it lies in. */
  words?: string;
  cantons?: string[];
}

interface DocumentEventMap {
  "settings-answered": CustomEvent<{ shared: Record<string, Shared>; values: Values; isFirst: boolean }>;
  "settings-refused": CustomEvent<Values>;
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
  say(text: string, options?: { extra?: (Node | string)[]; lasting?: boolean; bad?: boolean; seconds?: number }): void;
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

  // base.language.js
  query(): string;
  address(query: string, language?: string, stated?: boolean): string;
  until(found: () => unknown): Promise<void>;

  // base.loading.js and traces.js
  /** The address of one of Carecast's own paths, which may stand under a prefix. `pathOf` is the reverse. */
  url(path: string): string;
  pathOf(address?: { pathname: string }): string;
  load(name: "plotly" | "cantons" | "grid"): Promise<unknown>;
  /** Sends a request until it gives JSON, since Dash cannot start without that. */
  sendForStart(send: () => Promise<Response>): Promise<Response>;
  canDraw(figure: ChartFigure): boolean;
  readyFor(figure: ChartFigure): Promise<void>;
  cartesian(figure: ChartFigure): ChartFigure;

  // base.requests.js
  troubleWith(reply: Response | null, isPage?: boolean): Promise<Trouble | null>;
  /** `fetch` in the window's language, unless another is named. */
  send(url: RequestInfo | URL, options?: RequestInit & { language?: string }): Promise<Response>;
  /** A good reply, or a `Refusal` that names the cause. */
  request(route: string, options?: RequestInit): Promise<Response>;
  /** The whole reply, or null if the connection fails at any point. */
  attempt(url: RequestInfo | URL, options: RequestInit): Promise<Response | null>;
  /** Waits for the server, the longer the more `failures` there were. False if that is no longer wanted. */
  serverBack(failures: number, isWanted: () => boolean): Promise<boolean>;

  // base.status.js
  /** Sends a call until it passes. Null if it is refused for good, or is for `values` that the controls no longer have. */
  persist(name: string, send: () => Promise<Response | null>, values?: Values): Promise<Response | null>;
  /** Refuses unless the results on screen are those of the controls. Call it before any other step. */
  requireValid(): void;
  noteShown(isValid: boolean): void;
  noteChange(): void;
  /** Waits a few seconds at most for results that are under way. */
  settled(): Promise<boolean>;

  // navigation.js, undo.js and workspace.js
  navigationLinks(): HTMLAnchorElement[];
  go(link: string | (() => string), how?: string): Promise<void>;
  /** Builds the page that the address bar names. */
  openAddress(how: string): Promise<void>;
  noteLink(query: string, values: Values): { isFirst: boolean };
  /** With `amends` it makes no step to undo. Without `exactly`, other controls react as to a user's change. */
  setValues(values: Values, options?: { amends?: boolean; exactly?: boolean }): void;
  resume(link: HTMLAnchorElement): Promise<void>;
  /** Undoes what this page has taken over from the others, while it has. */
  giveBack?: () => void;
  choose(name: string, value: string, about?: Pick<Shared, "words" | "cantons">): void;
  keptQuery(path: string): string;
  /** A link with the model that was last chosen. */
  withModel(link: string): string;
  /** Keeps the link of a page that cannot be shown, since what `keys` name is missing. */
  keepLink(keys: string[]): void;
  forgetPage(path: string): void;
  /** What was entered for an area that has been left. */
  aside: { get(area: string): string[] | undefined; set(area: string, values: string[]): void };

  // presenting.js and sharing.js
  present(on: boolean): void;
  viewHash(options?: { presenting?: boolean }): string;

  // screen.js and results.js
  show(view: View, values?: Values): void;
  askForResults(): object;
  /** For a value that the control `id` is about to take. */
  askAhead(id: string, value: string): void;
  /** The cards that were left out, and have been opened since. */
  awaitedCharts(): Element[];
  askForOpened(): Promise<void>;

  // charts.js and exports.js
  dropChart(card: Element): void;
  figureOf(card: Element): ChartFigure | undefined;
  showChart(card: Element, figure: ChartFigure): void;
  picture(figure: ChartFigure, format: "png" | "svg", options?: { bare?: boolean }): Promise<string>;

  // jobs.js
  events(route: string, body: unknown, signal?: AbortSignal): AsyncGenerator<unknown, void>;
  job(id: string, route: string, body: unknown): Promise<unknown>;

  // lacking.js
  startLacking(keys: string[]): void;
  /** Opens the link again, and says `text`. */
  tryAgain(text?: string): Promise<void>;

  // saved.js
  listSaved(saved: SavedItem[]): void;
  savedLink(link: [text: string, href: string]): HTMLAnchorElement;

  // screen.js
  markPage(): void;

  // words.js
  /** Text that Plotly shows as it is, instead of reading tags in it. */
  plain(text: string): string;
  withWords(framed: Framed): Omit<Framed, "words">;
  withoutWords(framed: Framed): Omit<Framed, "words">;
  showWords(graph: HTMLElement & { layout: { yaxis: { range: number[] } } }, framed: Framed): void;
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
    outputs_list: { id: DashId };
    states_list: { id: DashId; property: string; value?: unknown }[];
  };
}

interface Window {
  dash_clientside: DashClientside;
}
