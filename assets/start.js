// Keeps the links that were last worked on in this browser, and offers them on the start page.
(() => {
  const { carecast } = window.dash_clientside;
  const { Refusal, make } = carecast;
  const MOST_KEPT = 5;
  /** @typedef {{ path: string, query: string, about: string }} Work `about` is its place or its name */
  /** @type {(work: Work) => boolean} */
  const isSound = (work) => [work?.path, work?.query, work?.about].every((each) => typeof each === "string");
  /** @type {Stored<{ works: Work[] }>} */
  const store = carecast.stored("recent", 1, { works: [] }, ({ works }) => Array.isArray(works) && works.every(isSound));

  /** @param {() => void} action is left undone if the browser stores nothing, since no work is lost by that */
  function ifStored(action) {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }

  /** @type {(work: Work, other: Work) => boolean} */
  const isAlike = (work, other) => work.path === other.path && work.about === other.about;
  /** @type {Set<string>} what this page has shown since it was opened. Only such work is replaced */
  const shown = new Set();
  document.addEventListener("page-leaving", () => shown.clear());

  /**
   * @param {Work} work
   * @param {number} at
   * @param {Work[]} works
   */
  function itemOf(work, at, works) {
    const { path, query, about } = work;
    const page = carecast.navigationLinks().find((link) => carecast.pathOf(link) === path)?.textContent;
    const text = about ? carecast.word("setting").replace("{name}", () => page ?? "").replace("{value}", () => about) : page;
    const isEarlier = works.slice(0, at).some((other) => isAlike(work, other));
    const label = isEarlier ? carecast.word("earlier").replace("{work}", () => text ?? "") : text;
    return page ? [make("li", {}, make("a", { href: carecast.url(`${path}?${query}`), className: "action" }, label ?? ""))] : [];
  }

  document.addEventListener("settings-answered", ({ detail: { shared, isFirst } }) => {
    const [path, query] = [carecast.pathOf(), carecast.query()];
    const [section, list] = ["start-recent", "start-recent-links"].map((id) => document.getElementById(id));
    ifStored(() => {
      const { works } = store.read();
      if (section && list) {
        list.replaceChildren(...works.flatMap(itemOf));
        section.hidden = !list.childElementCount;
      } else if (query) {
        const about = new URLSearchParams(query).get("name") || (shared.place?.words ?? "");
        const mine = { path, query, about };
        shown.add(query);
        const isSame = (/** @type {Work} */ work) => work.path === path && work.query === query; // perhaps in another language
        const others = works.filter((work) => !isSame(work) && !(isAlike(work, mine) && shown.has(work.query)));
        if (isFirst && others.length === works.length && works.some((work) => isAlike(work, mine))) return; // a look is no work
        store.write({ works: [mine, ...others].slice(0, MOST_KEPT) });
      }
    });
  });
})();
