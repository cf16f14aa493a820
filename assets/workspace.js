// One workspace for a browser tab: each page keeps its settings, and some choices follow from page to page.
// Only the navigation applies them, so any other link gives exactly what it holds. See kit/workspace.py.
(() => {
  const { carecast } = window.dash_clientside;
  const { make, button, say, word } = carecast;
  const KEY = "carecast.workspace";
  const VERSION = 1;
  /** @typedef {{ value: string, page: string, serial: number, words?: string, cantons?: string[], spares?: string }} Choice */
  /** @typedef {{ query: string, view?: string, seen: number }} Kept `seen` is the last choice that it was offered */
  /** @type {{ version: number, serial: number, pages: Record<string, Kept>, choices: Record<string, Choice>, aside: Record<string, string[]> }} */
  let tab = { version: VERSION, serial: 0, pages: {}, choices: {}, aside: {} };
  /** @type {Record<string, Shared>} */
  let before = {};
  /** @type {Map<string, Values>} what was typed on a page that was left with a bad or unanswered value, which no link holds */
  const unfinished = new Map();
  let arrival = "link"; // or "resume", "history" or "language"
  /** @type {string[]} */
  let takenOver = []; // the next change of these is no choice of the user's

  try {
    const found = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
    if (found?.version === VERSION && found.pages && found.choices && found.aside) tab = found;
  } catch {
    // Without storage, the workspace lasts until the window is loaded again.
  }

  /** @param {string} path */
  const linkTo = (path, query = "") => (query ? `${path}?${query}` : path);

  function keep() {
    for (const link of carecast.navigationLinks()) {
      const path = carecast.pathOf(link);
      link.setAttribute("href", carecast.url(linkTo(path, tab.pages[path]?.query)));
    }
    try {
      sessionStorage.setItem(KEY, JSON.stringify(tab));
    } catch {
      // As above.
    }
  }

  const page = () => document.body.dataset.page ?? "";
  /** @param {string} path */
  const nameOf = (path) => carecast.navigationLinks().find((link) => carecast.pathOf(link) === path)?.textContent ?? "";

  carecast.choose = (name, value, { words, cantons } = {}) => {
    // A box that is emptied gives up what it took over. The page where that was typed keeps it.
    const spares = value === "" && tab.choices[name]?.page !== page() ? tab.choices[name]?.page : undefined;
    tab.choices[name] = { value, words, cantons, spares, page: page(), serial: ++tab.serial };
    keep();
  };
  carecast.aside = {
    get: (area) => tab.aside[area],
    set(area, values) {
      tab.aside[area] = values;
      keep();
    },
  };
  carecast.withModel = (link) => {
    const model = tab.choices.model?.value;
    return model ? `${link}${link.includes("?") ? "&" : "?"}${new URLSearchParams({ model })}` : link;
  };
  carecast.keptQuery = (path) => tab.pages[path]?.query ?? "";
  carecast.forgetPage = (path) => {
    tab.pages[path] = { query: "", seen: tab.serial };
    unfinished.delete(path);
    keep();
  };

  // What has been chosen on another page since then takes the place of what is missing.
  carecast.keepLink = (keys) => {
    const query = new URLSearchParams(carecast.query());
    const seen = arrival === "link" ? tab.serial : (tab.pages[page()]?.seen ?? 0);
    const isChosen = (/** @type {string} */ key) => tab.choices[key]?.serial > seen && tab.choices[key].value !== query.get(key);
    const chosen = arrival === "resume" ? keys.filter(isChosen) : [];
    for (const key of chosen) query.set(key, tab.choices[key].value);
    tab.pages[page()] = { query: `${query}`, seen };
    keep();
    if (!chosen.length) return;
    history.replaceState(history.state, "", carecast.address(`${query}`));
    carecast.guarded(carecast.openAddress)("resume");
  };

  // Opens a page as it was left. A link of the class `resumes` adds its own settings as choices, and one of
  // the class `onward` gives them to a page that has none yet.
  carecast.resume = (link) => {
    const [path, { search }] = [carecast.pathOf(link), link];
    if (link.matches(".resumes")) for (const [name, value] of new URLSearchParams(search)) carecast.choose(name, value);
    const own = link.matches(".onward") ? search.slice(1) : "";
    return carecast.go(() => {
      keepView(); // the link may lead to this very page
      const { query = own, view = "" } = tab.pages[path] ?? {};
      return linkTo(path, query) + view;
    }, "resume");
  };

  function keepView() {
    const kept = tab.pages[page()];
    if (kept) kept.view = carecast.viewHash({ presenting: false });
  }

  document.addEventListener("page-shown", keep);
  document.addEventListener("page-ending", keepView);
  document.addEventListener("page-leaving", (event) => {
    arrival = (event instanceof CustomEvent && event.detail) || "language";
    delete carecast.giveBack;
    takenOver = [];
  });

  document.addEventListener("settings-answered", ({ detail: { shared, values, isFirst } }) => {
    const kept = tab.pages[page()];
    const query = carecast.query();
    const isNewLink = isFirst && arrival === "link" && kept?.query !== query;
    for (const [name, { value, stated, travels, ids, words, cantons }] of Object.entries(shared)) {
      const isTakenBack = arrival === "history" && tab.choices[name]?.page === page() && tab.choices[name].value !== value;
      const changed = isFirst ? isNewLink || isTakenBack : value !== before[name]?.value && !takenOver.includes(name);
      if (!changed) continue;
      ids.forEach((id) => fieldOf(id)?.querySelector(".followed")?.remove());
      if (travels && (stated || !isFirst)) carecast.choose(name, value, { words, cantons });
      else if (!isFirst || tab.choices[name]?.page === page()) delete tab.choices[name];
    }
    // After a change of the user's own, it would undo that too.
    if (!takenOver.length) document.querySelector("#messages .follows")?.parentElement?.remove();
    [before, takenOver] = [shared, []];
    const seen = isFirst && arrival === "history" ? (kept?.seen ?? 0) : tab.serial;
    tab.pages[page()] = { ...kept, query, seen };
    keep();
    const typedIn = isFirst && !isNewLink && kept?.query === query ? unfinished.get(page()) : undefined;
    unfinished.delete(page());
    if (typedIn) carecast.setValues(typedIn);
    if (isFirst && arrival === "resume") follow(shared, typedIn ?? values, kept?.seen ?? 0);
  });
  document.addEventListener("settings-refused", ({ detail }) => unfinished.set(page(), detail));

  /** @param {string} id */
  const fieldOf = (id) => document.getElementById(id)?.closest(".field");

  /**
   * A value as the control `id` words it, or nothing if that control does not offer it.
   * @param {string} id
   * @param {Pick<Choice, "value" | "words" | "cantons">} choice
   */
  function inWords(id, { value, words, cantons = [] }) {
    const field = fieldOf(id);
    const covered = field?.querySelector(".search")?.getAttribute("data-cantons");
    if (covered) return cantons.every((canton) => covered.includes(`"${canton}"`)) ? (words ?? value) : null;
    const list = field?.querySelector("select");
    const radio = field?.querySelector(`[type=radio][value="${CSS.escape(value)}"]`);
    if (radio instanceof HTMLInputElement) return radio.disabled ? null : radio.labels?.[0].textContent;
    const unit = field?.querySelector(".input-group-text")?.textContent ?? "";
    if (!list) return value ? unit.replace("CHF", `CHF\u00a0${typed(value)}`) : word("byDefault");
    return [...list.options].find((option) => option.value === value.split(";")[0] && !option.disabled)?.text;
  }

  /** @param {string} value a tariff, with the decimal mark of the page */
  const typed = (value) => (document.documentElement.lang === "fr" && /^\d+\.\d\d?$/.test(value) ? value.replace(".", ",") : value);

  /**
   * Takes over what was chosen on other pages since this one was last seen.
   * @param {Record<string, Shared>} shared
   * @param {Values} values
   * @param {number} seen
   */
  function follow(shared, values, seen) {
    /** @type {Values} */
    const next = structuredClone(values);
    /** @type {string[]} */
    const said = [];
    for (const [name, choice] of Object.entries(tab.choices)) {
      const { ids = [], value: own, fixed } = shared[name] ?? {};
      // A page that knows only cantons takes a commune's.
      const value = choice.cantons?.length === 1 && fieldOf(ids[0])?.querySelector("select") && choice.value.includes("-") ? choice.cantons[0] : choice.value;
      const words = choice.serial > seen && ids.length && !fixed && choice.spares !== page() && value !== own && inWords(ids[0], { ...choice, value });
      if (!words) continue;
      for (const id of ids) {
        const [, form, key] = /^(\w+)-(\d+\..*)/.exec(id) ?? [];
        if (key) Object.assign(next.get(`${form}-entries`)?.data ?? {}, { [key]: typed(value) });
        else next.set(id, { value: typed(value) });
      }
      takenOver.push(name);
      const label = fieldOf(ids[0])?.querySelector("label, legend")?.textContent ?? "";
      said.push(word("setting").replace("{name}", () => label).replace("{value}", () => words));
    }
    if (!said.length) return;
    const names = [...takenOver];
    carecast.setValues(next, { amends: true, exactly: false });
    const marks = names.flatMap((name) => shared[name].ids.map((id) => mark(id, nameOf(tab.choices[name].page))));
    carecast.giveBack = () => {
      delete carecast.giveBack;
      takenOver = names;
      carecast.setValues(values);
      marks.forEach((each) => each.remove());
      document.getElementById("messages")?.replaceChildren();
    };
    const undo = button(word("undo"), carecast.giveBack, "tool follows");
    say(word("takenOver").replace("{list}", () => said.join("; ")), { extra: [undo], seconds: 15 });
  }

  /**
   * @param {string} id
   * @param {string} from the name of a page
   */
  function mark(id, from) {
    const note = make("small", { className: "followed" }, word("fromPage").replace("{page}", () => from));
    fieldOf(id)?.append(note);
    const fold = fieldOf(id)?.closest(".fold");
    if (fold instanceof HTMLDetailsElement) fold.open = true;
    return note;
  }
})();
