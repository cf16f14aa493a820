// Keeps the links that were last worked on in this browser, and offers them on the start page.
(() => {
  const { carecast } = window.dash_clientside;
  const { Refusal, make } = carecast;
  const MOST_KEPT = 3;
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

  /** @param {Work} work */
  function itemOf({ path, query, about }) {
    const page = carecast.navigationLinks().find((link) => carecast.pathOf(link) === path)?.textContent;
    const text = about ? carecast.word("setting").replace("{name}", () => page ?? "").replace("{value}", () => about) : page;
    return page ? [make("li", {}, make("a", { href: carecast.url(`${path}?${query}`), className: "action" }, text ?? ""))] : [];
  }

  document.addEventListener("settings-answered", ({ detail: { shared } }) => {
    const [path, query] = [carecast.pathOf(), carecast.query()];
    const [section, list] = ["start-recent", "start-recent-links"].map((id) => document.getElementById(id));
    ifStored(() => {
      const { works } = store.read();
      if (section && list) {
        list.replaceChildren(...works.flatMap(itemOf));
        section.hidden = !list.childElementCount;
      } else if (query) {
        const about = new URLSearchParams(query).get("name") || (shared.place?.words ?? "");
        const others = works.filter((work) => work.path !== path || work.about !== about);
        store.write({ works: [{ path, query, about }, ...others].slice(0, MOST_KEPT) });
      }
    });
  });
})();
