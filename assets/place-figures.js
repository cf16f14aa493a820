// Beds, residents, openings and a baseline belong to the place that they were entered for. They are put aside
// when it is left, and come back with it. What the user enters is also kept for another day, with the own regions.
// docs/reference/saved-files.md describes what is stored.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { button, say, word, guarded } = carecast;
  /** @type {Stored<KeptPlaces>} */
  const store = carecast.stored("places", 1, /** @type {KeptPlaces} */ ({ regions: [], figures: {}, groups: {} }), ({ regions, figures, groups }) =>
    regions?.every?.((each) => typeof each?.name === "string" && /^commune-\d+(,\d+)*$/.test(each.place)) &&
    figures && groups && Object.values(figures).every((each) => each && Object.values(each).every((text) => typeof text === "string")));
  /** @type {Where | null} that of the figures in the controls */
  let shown = null;
  /** @type {{ place: string, population: string } | null} that of the imported regions in the controls */
  let shownTable = null;
  let answered = { key: "", figures: "" };
  let greeting = ""; // what to say once the next results show

  /** @returns {KeptPlaces} without the browser's storage, figures still last as long as the tab */
  function kept() {
    try {
      return store.read();
    } catch {
      return { regions: [], figures: {}, groups: {} };
    }
  }
  /** @param {(places: KeptPlaces) => void} change */
  function keep(change) {
    const places = store.read();
    change(places);
    store.write(places);
  }

  const isBeds = () => carecast.pathOf() === "/beds";
  const holder = () => document.getElementById("place-figures")?.dataset ?? {};
  /** @returns {Figures} by key, what a control holds while nothing is entered */
  const unset = () => JSON.parse(holder().unset ?? "{}");
  /** @param {string} area */
  const membersOf = (area) => area.split(",").filter(Boolean).sort();

  /**
   * A table that holds only part of a canton is a place of its own.
   * @param {Where} where
   */
  function keyOf({ place, area, population }) {
    if (area) return `${place} area=${membersOf(area)}`;
    return holder().partial?.split(" ").includes(population) ? `${place} table=${population}` : place;
  }

  /** @param {(key: string) => unknown} valueOf */
  function figuresIn(valueOf) {
    const entries = Object.entries(unset()).map(([key, empty]) => [key, `${valueOf(key) ?? ""}`, empty]);
    return Object.fromEntries(entries.filter(([, text, empty]) => text !== empty).map(([key, text]) => [key, text]));
  }

  /**
   * @param {string} key
   * @param {string} [page] the prevalence page only carries figures unseen, which never pass to the bed page
   */
  const asideKey = (key, page = "/beds") => `figures ${page} ${key}`;
  carecast.putAside = (key, figures, page) => carecast.aside.set(asideKey(key, page), [JSON.stringify(figures)]);
  carecast.figuresOf = (key) => JSON.parse(carecast.aside.get(asideKey(key))?.[0] ?? "null") ?? kept().figures[key] ?? {};

  /**
   * @param {string} key
   * @param {Figures} figures
   * @param {KeptPlaces} places
   */
  function remember(key, figures, places) {
    carecast.putAside(key, figures);
    if (Object.keys(figures).length) places.figures[key] = figures;
    else delete places.figures[key];
  }

  /**
   * The same figures for a group with other members. Its baseline goes along.
   * @param {Figures} figures
   * @param {Figures} members the setting that names them
   */
  function regrouped(figures, members) {
    if (!figures.pinned) return figures;
    return { ...figures, pinned: `${new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(figures.pinned)), ...members })}` };
  }

  // The regions of a link are known for as long as the tab is open, and are saved only in the dialog.
  /** @returns {Region[]} */
  const visiting = () => JSON.parse(carecast.aside.get("regions")?.[0] ?? "[]");
  carecast.visit = (regions) => carecast.aside.set("regions", [JSON.stringify([...regions, ...visiting().filter((each) => !clashes(regions, each))])]);
  /**
   * @param {Region[]} regions
   * @param {Region} region
   */
  const clashes = (regions, { name, place }) => regions.some((each) => each.name.toLowerCase() === name.toLowerCase() || each.place === place);
  carecast.regions = () => {
    const saved = kept().regions;
    const others = visiting().filter(({ name, place }) => !saved.some((each) => each.name === name && each.place === place));
    return [...saved.filter((each) => !clashes(others, each)), ...others.map((each) => ({ ...each, isVisiting: true }))];
  };
  carecast.saveRegions = (regions) => {
    const before = { stored: kept(), visiting: visiting(), figures: [...carecast.regions(), ...regions].map(({ place }) => ({ place, own: carecast.figuresOf(place) })) };
    const figures = regions.map(({ was, place }) => regrouped(carecast.figuresOf(was ?? place), { canton: place }));
    keep((places) => {
      // A group takes its figures along, but a commune that stood alone as a region keeps its own too.
      for (const { place } of carecast.regions()) if (place.includes(",")) remember(place, {}, places);
      places.regions = regions.map(({ name, place }) => ({ name, place }));
      regions.forEach(({ place }, at) => remember(place, withoutName(figures[at]), places));
    });
    carecast.aside.set("regions", ["[]"]);
    return () => {
      keep((places) => Object.assign(places, before.stored));
      carecast.aside.set("regions", [JSON.stringify(before.visiting)]);
      for (const { place, own } of before.figures) carecast.putAside(place, own);
    };
  };
  /** @param {Figures} figures */
  const withoutName = (figures) => Object.fromEntries(Object.entries(figures).filter(([key]) => key !== "name"));

  carecast.withBeds = () =>
    Object.entries(kept().figures).flatMap(([key, figures]) => (/^(commune|district)-[\d,]+$/.test(key) && ["places", "planned", "homes", "elsewhere"].some((name) => figures[name]) ? [key] : []));

  carecast.namedPlaces = () => [
    ...carecast.regions(),
    ...Object.entries(kept().figures).flatMap(([key, figures]) => {
      const [, place, area] = /^(\S+) area=(.*)/.exec(key) ?? [];
      return area && figures.name ? [{ name: figures.name, place, link: `/beds?${new URLSearchParams({ place, area, ...figures })}` }] : [];
    }),
  ];

  /** @param {string} key */
  function figuresFor(key) {
    const own = isBeds() ? carecast.figuresOf(key) : JSON.parse(carecast.aside.get(asideKey(key, "/cantons"))?.[0] ?? "{}");
    const region = carecast.regions().find(({ place }) => place === key);
    return /** @type {Figures} */ (key.includes("=") ? own : { ...own, name: region?.name ?? "" });
  }

  /**
   * Whether a member has joined or left a group of imported regions. One region alone is a group only by a name.
   * @param {Where} left
   * @param {Where} now
   * @param {Figures} figures
   */
  function isSameGroup(left, now, figures) {
    const [fewer, more] = [left.area, now.area].map(membersOf).sort((a, b) => a.length - b.length);
    return left.place === now.place && fewer.length >= (figures.name ? 1 : 2) && fewer.every((name) => more.includes(name));
  }

  /** @type {(where: Where, values: unknown[]) => unknown[]} */
  const swapFigures = ({ place, area, population }, values) => {
    const keys = Object.keys(unset());
    const [left, now] = [shown, (shown = { place, area, population })];
    if (!left || keyOf(left) === keyOf(now)) return keys.map(() => dash.no_update);
    const figures = figuresIn((key) => values[keys.indexOf(key)]);
    let next = figuresFor(keyOf(now));
    if (isSameGroup(left, now, figures) && Object.keys(figures).length) {
      next = regrouped(figures, { area });
      guarded(keep)((places) => [remember(keyOf(left), {}, places), remember(keyOf(now), { ...next, population }, places)]);
      greeting = "groupKept";
    } else {
      if (Object.keys(withoutName(figures)).length || (figures.name && left.area)) carecast.putAside(keyOf(left), figures, carecast.pathOf());
      greeting = isBeds() && Object.keys(withoutName(next)).length ? "figuresBack" : "";
    }
    // For each value that is set, even to what it was, Dash visits the whole page.
    return keys.map((key) => next[key] ?? unset()[key]).map((text, at) => (text === values[at] ? dash.no_update : text));
  };

  // The regions that were picked from an imported table belong to their canton, and come back with the table.
  /** @type {(where: Where) => string} */
  const swapArea = ({ place, area, population }) => {
    const [left, now] = [shownTable, (shownTable = { place, population })];
    if (!left || (left.place === place && left.population === population)) return area;
    if (!isBeds()) return left.place === place ? area : "";
    if (area) carecast.aside.set(`area ${left.place} ${left.population}`, [area]);
    if (left.place === place && area) return area; // another table may have the same regions
    const key = `${now.place} ${now.population}`;
    return carecast.aside.get(`area ${key}`)?.[0] ?? kept().groups[key] ?? "";
  };

  carecast.swapPlace = (place, area, population, ...values) => {
    const next = swapArea({ place, area, population });
    return [next === area ? dash.no_update : next, ...swapFigures({ place, area: next, population }, values)];
  };

  /** @param {Figures} figures */
  function fill(figures) {
    for (const [key, empty] of Object.entries(unset())) dash.set_props(carecast.control(key)?.id ?? "", { value: figures[key] ?? empty });
    document.getElementById("messages")?.replaceChildren();
  }
  carecast.showRegion = (place, name) => {
    shown = shown && { ...shown, place };
    answered = { key: "", figures: "" };
    dash.set_props(carecast.control("canton")?.id ?? "", { value: place });
    fill({ ...(isBeds() ? carecast.figuresOf(place) : {}), name });
  };

  /**
   * @param {Values} values
   * @param {string} key
   */
  const valueIn = (values, key) => `${values.get(carecast.control(key)?.id ?? "")?.value ?? ""}`;
  /** @param {Values} values */
  const whereIn = (values) => ({ place: valueIn(values, "canton"), area: valueIn(values, "area"), population: valueIn(values, "population") });

  document.addEventListener("settings-answered", ({ detail: { values, isFirst } }) => {
    if (!carecast.control("canton")) return;
    const where = whereIn(values);
    const [key, figures] = [keyOf(where), figuresIn((name) => valueIn(values, name))];
    const own = where.area || key.includes("=") ? figures : withoutName(figures);
    const before = answered;
    answered = { key, figures: JSON.stringify(own) };
    if (isFirst && figures.name && key.startsWith("commune-")) carecast.visit([{ name: figures.name, place: key }]);
    if (!isBeds()) return;
    const isEntered = before.key === key && before.figures !== answered.figures;
    const table = `${where.place} ${where.population}`;
    if (!isFirst && (where.area || kept().groups[table])) {
      carecast.aside.set(`area ${table}`, [where.area]);
      guarded(keep)((places) => (where.area ? (places.groups[table] = where.area) : delete places.groups[table]));
    }
    if (isEntered) guarded(keep)((places) => remember(key, where.area && Object.keys(own).length ? { ...own, population: where.population } : own, places));
    else if (isFirst && Object.keys(own).length) carecast.putAside(key, figures);
    const earlier = figuresFor(key);
    if (isFirst && !Object.keys(own).length && Object.keys(withoutName(earlier)).length) {
      say(word("figuresKept"), { extra: [button(word("bringBack"), () => fill(earlier))], seconds: 15 });
    } else if (greeting && before.key !== key) {
      say(word(greeting), { extra: greeting === "figuresBack" ? [button(word("clearFigures"), () => fill({ name: figures.name }))] : [] });
    }
    greeting = "";
  });

  document.addEventListener("page-leaving", () => {
    [shown, shownTable, greeting, answered] = [null, null, "", { key: "", figures: "" }];
  });
  // An undo brings back a place together with what was entered for it.
  document.addEventListener("settings-replaced", ({ detail: { values, exactly } }) => {
    if (exactly && carecast.control("canton")) shownTable = shown = whereIn(values);
  });
})();
