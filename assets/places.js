// The search box for a place or a home, and the clicks that open one. See components/kit/place_box.py.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { make, word, guarded, onClick } = carecast;
  const MOST_SHOWN = 40;
  const FINER = { canton: "district", district: "commune", region: "commune", commune: "none" };
  /** @type {Map<string, Promise<Place[]>>} by language */
  const lists = new Map();

  /** @param {string} text as data/place_search.py folds it */
  const fold = (text) =>
    (text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss").match(/[\p{L}\p{N}]+/gu) ?? [])
      .map((part) => ({ sankt: "st", saint: "st", sainte: "ste" })[part] ?? part)
      .join(" ");

  /**
   * @param {Omit<Place, "forms" | "words">} place
   * @param {string[]} forms its names, folded
   * @returns {Place}
   */
  const findable = (place, forms) => ({ ...place, forms, words: ` ${forms.join(" ")} ${fold(`${place.name} ${place.context} ${place.canton}`)}` });

  carecast.places = () => {
    const language = document.documentElement.lang;
    const fetched = async () => {
      /** @type {string[][]} */
      const rows = await (await carecast.request("/places/list")).json();
      return rows.map(([id, name, context, forms, canton, district]) => findable({ id, name, context, canton, district }, forms.split("|")));
    };
    const list = lists.get(language) ?? fetched();
    lists.set(language, list);
    list.catch(() => lists.delete(language));
    return list;
  };

  /**
   * Whole names come first, then their beginnings, then any words. Otherwise the list's order holds.
   * @param {Place[]} places
   * @param {string} text
   */
  function matching(places, text) {
    const typed = fold(text);
    const parts = typed.split(" ");
    /** @type {((form: string) => boolean)[]} */
    const fits = [(form) => form === typed, (form) => form.startsWith(`${typed} `), (form) => form.startsWith(typed), (form) => ` ${form}`.includes(` ${parts[0]}`)];
    /** @param {Place} place a home comes after the places that its name fits as well as theirs */
    const rank = ({ id, forms }) => {
      const at = fits.findIndex((fit) => forms.some(fit));
      return (at < 0 ? 2 * fits.length : at) + (id.startsWith("home-") ? fits.length - 0.5 : 0);
    };
    const isExact = (/** @type {Place} */ { name }) => Number(name.toLowerCase() === text.trim().toLowerCase());
    return places
      .filter(({ words }) => parts.every((part) => words.includes(` ${part}`)))
      .sort((a, b) => rank(a) - rank(b) || (a.id.includes("-") && b.id.includes("-") ? isExact(b) - isExact(a) : 0));
  }

  carecast.searchBox = ({ id, hint, offered, atFirst = () => [], choose, otherwise }) => {
    const list = make("ul", { id: `${id}-list`, role: "listbox", ariaLabel: hint });
    const note = make("p", { role: "status" });
    const popup = make("div", { className: "panel", hidden: true }, list, note);
    const box = make("input", { id, className: "form-control", role: "combobox", placeholder: hint, autocomplete: "off", spellcheck: false });
    Object.assign(box, { ariaAutoComplete: "list", ariaExpanded: "false" }).setAttribute("aria-controls", list.id);
    /** @type {Place[]} */
    let found = [];
    let [active, isTyped] = [-1, false];

    /** @param {boolean} open */
    const show = (open) => ([popup.hidden, box.ariaExpanded] = [!open, `${open}`]);
    /** @param {number} at */
    function mark(at) {
      active = at;
      [...list.children].forEach((item, index) => (item.ariaSelected = `${index === at}`));
      box.setAttribute("aria-activedescendant", list.children[at]?.id ?? "");
      list.children[at]?.scrollIntoView({ block: "nearest" });
    }
    /** @param {Place} place */
    async function take(place) {
      show(false);
      isTyped = false;
      await choose(place, box);
    }
    /** @param {Place[]} places */
    function offer(places) {
      found = places;
      list.replaceChildren(...found.map((place, at) =>
        make("li", { id: `${id}-${at}`, role: "option", onclick: guarded(() => take(place)) }, place.name, make("small", {}, place.context))));
    }
    async function search() {
      const places = offered(await carecast.places());
      if (document.activeElement !== box) return;
      const text = isTyped && fold(box.value) ? box.value : "";
      const names = text.split(",").map(fold);
      const isGroup = Boolean(otherwise) && names.length > 1 && names.every((name) => places.some(({ id, forms }) => id.startsWith("commune-") && forms.includes(name)));
      const matches = isGroup ? [] : text ? matching(places, text) : atFirst(places);
      offer(matches.slice(0, text ? MOST_SHOWN : undefined));
      const further = matches.length - found.length;
      note.textContent = text && !found.length ? word(isGroup ? "asGroup" : otherwise ? "noMatch" : "noneMatch") : further ? word("moreMatches").replace("{count}", `${further}`) : "";
      show(Boolean(text || found.length));
      mark(text && found.length ? 0 : -1);
    }
    async function enter() {
      if (isTyped && active < 0) await search(); // the list may still be on its way
      if (!popup.hidden && found[active]) return take(found[active]);
      if (!isTyped || !otherwise || !box.value.trim()) return;
      const { error = "", nearest = [] } = await otherwise(box.value);
      const places = await carecast.places();
      offer(nearest.flatMap((near) => places.filter((place) => place.id === near)));
      note.textContent = error;
      show((isTyped = Boolean(error)));
      mark(found.length ? 0 : -1);
    }

    box.onfocus = box.onclick = () => {
      if (!popup.hidden) return;
      if (!isTyped) box.select();
      guarded(search)();
    };
    box.oninput = () => {
      [isTyped, active] = [true, -1];
      guarded(search)();
    };
    box.onblur = () => {
      show(false);
      isTyped = false;
    };
    box.onkeydown = (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step && popup.hidden) guarded(search)();
      else if (step) mark(Math.min(Math.max(active + step, 0), found.length - 1));
      else if (event.key === "Enter") guarded(enter)();
      else if (event.key === "Escape" && !popup.hidden) show(false);
      else return;
      event.preventDefault();
    };
    popup.onmousedown = (event) => event.preventDefault(); // the box keeps the focus
    return [box, popup];
  };

  carecast.control = (key) => {
    const found = document.getElementById(`beds-${key}`) ?? document.getElementById(`cantons-${key}`);
    return /** @type {HTMLInputElement | null} */ (found);
  };

  carecast.openPlace = (id, by) => {
    if (id.startsWith("home-")) return carecast.go(carecast.withModel(`/places/home/${id.slice(5)}`));
    const [place, divided] = [carecast.control("canton") ?? document.getElementById("start-place"), carecast.control("by")];
    // Own regions divide a canton, and one commune has no parts.
    const isByRegion = new URLSearchParams(location.search).get("by") === "region";
    const suits = /^commune-\d+$/.test(id) ? "none" : (by ?? carecast.aside.get(`by ${id}`)?.[0] ?? (isByRegion && id.includes("-") ? "commune" : ""));
    const divides = divided && suits && carecast.pathOf() === "/beds" && suits !== divided.querySelector(":checked")?.getAttribute("value");
    if (place && !divides) carecast.askAhead(place.id, id);
    carecast.noteChange();
    if (place) dash.set_props(place.id, { value: id });
    if (divides) dash.set_props(divided.id, { value: suits });
    return Promise.resolve();
  };

  /** @param {string} id of a row, a bar or a pin, which opens with its own parts */
  async function openPart(id) {
    const by = /** @type {keyof FINER} */ (new URLSearchParams(location.search).get("by") ?? "commune");
    await carecast.openPlace(id, FINER[by]);
    if (!id.startsWith("home-")) scrollTo({ top: 0 });
  }
  onClick(".chart [data-place]", ({ dataset }) => openPart(dataset.place ?? ""));
  document.addEventListener("chart-click", ({ target, detail: { customdata = "" } }) => {
    if (!(target instanceof Element) || !target.matches("#capacity-parts, #capacity-communes")) return;
    const [{ values, opens }] = /** @type {{ values: string[], opens: string[] }[]} */ (carecast.figureOf(target)?.layout.meta.table ?? []);
    const id = target.matches("#capacity-parts") ? opens[values.indexOf(customdata)] : customdata;
    if (id) guarded(openPart)(id);
  });

  // A place is broken down again as it was last.
  document.addEventListener("settings-answered", ({ detail: { values } }) => {
    if (values.has("beds-by") && carecast.pathOf() === "/beds") carecast.aside.set(`by ${values.get("beds-canton")?.value}`, [`${values.get("beds-by")?.value}`]);
  });

  /** The user's own regions, and the named groups of imported tables. */
  const ownPlaces = () =>
    carecast.namedPlaces().map(({ name, place, link }) =>
      findable({ id: place, name, context: word("ownRegion"), canton: "", district: "", link }, [fold(name)]));

  /** @param {HTMLElement} holder */
  function placeBox(holder) {
    /**
     * @param {Place} place
     * @param {HTMLInputElement} box
     */
    const choose = async ({ id, name, link }, box) => {
      box.value = id.startsWith("home-") ? (holder.dataset.name ?? "") : name;
      box.select();
      await (link ? carecast.go(link) : carecast.openPlace(id));
    };
    const [box, popup] = carecast.searchBox({
      id: holder.dataset.id ?? "",
      hint: word("findPlace"),
      offered: (places) => [...ownPlaces(), ...places],
      atFirst: (places) => places.filter(({ id, context }) => !id.includes("-") || context === word("ownRegion")),
      choose,
      async otherwise(text) {
        const { place, ...refusal } = await (await carecast.post("/places/find", text)).json();
        if (place) await carecast.openPlace(place);
        return refusal;
      },
    });
    box.addEventListener("blur", () => (box.value = holder.dataset.name ?? ""));
    popup.prepend(make("p", { className: "hint" }, word("findPlace")));
    return [box, popup];
  }

  /** @param {HTMLElement} holder */
  const homeBox = (holder) =>
    carecast.searchBox({
      id: holder.dataset.id ?? "",
      hint: word("findHome"),
      offered: (places) => places.filter(({ id }) => id.startsWith("home-")),
      choose: ({ id }) => carecast.openPlace(id),
    });

  document.addEventListener("results-shown", () => {
    for (const holder of document.querySelectorAll("div[data-search]")) {
      if (!(holder instanceof HTMLElement)) continue;
      if (!holder.childElementCount) holder.append(...(holder.dataset.search === "homes" ? homeBox : placeBox)(holder));
      const box = holder.querySelector("input");
      if (!box || holder.dataset.name === undefined || box.ariaExpanded === "true" || box.value === holder.dataset.name) continue;
      box.value = holder.dataset.name;
      if (document.activeElement === box) box.select();
    }
  });
})();
