// The dialog for own regions, and the setting that holds them. See pages/parts/own_regions.py.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { Refusal, make, button, word, onClick, guarded, say } = carecast;
  const MOST_NAMED = 25;
  /** @typedef {{ name: string, members: Set<number>, was?: string, isVisiting?: boolean }} Draft */
  /** @type {Draft[]} */
  let drafts = [];
  /** @type {Map<number, Place>} by number */
  let communes = new Map();
  /** @type {Place[]} */
  let places = [];
  /** @type {string | null} the place and the breakdown that the setting was last made for */
  let shown = null;
  /** @type {{ from: string, undo(): void } | null} the last saving, and the settings that it was made from */
  let saving = null;

  /** @param {string} id */
  const part = (id) => /** @type {HTMLElement} */ (document.getElementById(`regions-${id}`));
  const dialog = () => /** @type {HTMLDialogElement} */ (part("dialog"));
  /** @returns {{ words: Record<string, string>, most: number, largest: number }} */
  const given = () => JSON.parse(part("list").dataset.given ?? "");
  /**
   * @param {string} key
   * @param {Record<string, string>} values
   */
  const said = (key, values = {}) => given().words[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
  /** @param {string} place */
  const numbersIn = (place) => place.replace("commune-", "").split(",").map(Number);
  /** @param {Draft} draft */
  const placeOf = ({ members }) => `commune-${[...members].sort((a, b) => a - b)}`;
  /** @param {number} number */
  const nameOf = (number) => communes.get(number)?.name ?? `${number}`;
  /** @param {Iterable<number>} numbers */
  const byName = (numbers) => [...numbers].sort((a, b) => nameOf(a).localeCompare(nameOf(b)));

  // The setting, as compute/beds/own_regions.py reads it. The link holds figures as the server has written them.
  const written = () =>
    carecast.regions().map(({ name, place }) => {
      const figures = Object.entries(carecast.figuresOf(place)).filter(([key]) => !["name", "pinned", "options"].includes(key));
      const escaped = name.replace(/[%;:&]/g, encodeURIComponent);
      return [`${escaped}:${numbersIn(place)}`, ...figures.map((pair) => pair.join("=").replace(/[;&]/g, ","))].join("&");
    }).join(";");

  /** @param {string} text */
  function takeFromLink(text) {
    carecast.visit(text.split(";").filter(Boolean).map((entry) => {
      const [head, ...pairs] = entry.split("&");
      const [name, numbers] = head.split(":");
      const place = `commune-${numbers}`;
      const { pinned, options } = carecast.figuresOf(place);
      if (pairs.length) carecast.putAside(place, { ...Object.fromEntries(pairs.map((pair) => pair.split("="))), ...(pinned && { pinned }), ...(options && { options }) });
      return { name: decodeURIComponent(name), place };
    }));
  }

  carecast.followRegions = (place, by, own) => {
    const [left, now] = [shown, (shown = `${place} ${by}`)];
    if (left === null) takeFromLink(own);
    if (left === now || (left === null && (own || by !== "region"))) return dash.no_update;
    const next = by === "region" ? written() : "";
    if (by === "region" && !next && left !== null) guarded(open)();
    return next === own ? dash.no_update : next;
  };
  document.addEventListener("page-leaving", () => ([shown, saving] = [null, null]));
  document.addEventListener("settings-replaced", ({ detail: { values, exactly } }) => {
    if (exactly && values.has("beds-by")) shown = `${values.get("beds-canton")?.value} ${values.get("beds-by")?.value}`;
    // An undo of the page also undoes the saving that changed it.
    if (!exactly || saving?.from !== stateOf((key) => values.get(carecast.control(key)?.id ?? "")?.value)) return;
    guarded(saving.undo)();
    saving = null;
    document.getElementById("messages")?.replaceChildren();
  });
  /** @param {(key: string) => unknown} valueOf */
  const stateOf = (valueOf) => JSON.stringify(["canton", "name", "own-regions"].map(valueOf));

  // Beds that were entered for a part of this place are that part's alone, which the page says.
  document.addEventListener("settings-answered", guarded(async ({ detail: { values } }) => {
    const note = document.getElementById("entered-apart");
    const [here, own] = ["canton", "own-regions"].map((key) => `${values.get(`beds-${key}`)?.value}`);
    const apart = carecast.withBeds().filter((key) => key !== here && !placesIn(own).includes(key));
    const known = note && apart.length ? await carecast.places() : [];
    /** @param {string} id */
    const within = (id) => known.filter((each) => each.id.startsWith("commune-") && (id === "CH" || [each.canton, each.district].includes(id) || (id.startsWith("commune-") && numbersIn(id).includes(numbersIn(each.id)[0]))));
    const inside = new Set(within(here));
    const names = apart.filter((key) => known.length && within(key).every((each) => inside.has(each)))
      .map((key) => carecast.regions().find(({ place }) => place === key)?.name ?? known.find(({ id }) => id === key)?.name ?? within(key).map(({ name }) => name).join(" + "));
    note?.replaceChildren(...(names.length ? [make("li", {}, said("enteredApart", { names: names.join(", ") }))] : []));
  }));
  /** @param {string} text the setting */
  const placesIn = (text) => text.split(";").map((entry) => `commune-${entry.split("&")[0].split(":")[1]}`);

  /** @param {number[]} numbers */
  function listed(numbers) {
    const names = byName(numbers).map(nameOf);
    const count = names.length - MOST_NAMED;
    return count > 1 ? said("further", { name: names.slice(0, MOST_NAMED).join(", "), count: `${count}` }) : names.join(", ");
  }

  /** Names the communes that are listed twice, and those of the page's canton that are left out. */
  function showStatus() {
    const every = drafts.flatMap(({ members }) => [...members]);
    const taken = new Set();
    const twice = [...new Set(every.filter((number) => taken.has(number) || !taken.add(number)))];
    const lines = twice.length ? [said("twice", { names: listed(twice) })] : [];
    const canton = places.find(({ id, canton }) => id === canton && id === carecast.control("canton")?.value);
    const own = [...communes].filter(([, each]) => each.canton === canton?.id).map(([number]) => number);
    const missing = own.filter((number) => !taken.has(number));
    if (canton && missing.length && missing.length < own.length) lines.push(said("leftOut", { area: canton.name, names: listed(missing) }));
    part("status").replaceChildren(...lines.map((line) => make("li", {}, line)));
    part("refusal").replaceChildren();
  }

  /**
   * @param {Draft} draft
   * @param {number} at
   */
  function rowOf(draft, at) {
    const name = make("input", { className: "form-control", value: draft.name, maxLength: 60, ariaLabel: said("name") });
    name.oninput = () => (draft.name = name.value);
    const chips = make("ul", { className: "chips" });
    function showMembers() {
      chips.replaceChildren(...byName(draft.members).map((number) => {
        const remove = button("×", () => [draft.members.delete(number), showMembers(), showStatus(), box.focus({ preventScroll: true })], "");
        remove.ariaLabel = `${word("remove")} ${nameOf(number)}`;
        return make("li", {}, nameOf(number), remove);
      }));
    }
    showMembers();
    const [box, popup] = carecast.searchBox({
      id: `regions-member-${at}`,
      hint: word("findMember"),
      offered: (every) => every.filter(({ id }) => /^(commune|district)-/.test(id)),
      choose({ id }) {
        for (const [number, each] of communes) if ([each.id, each.district].includes(id)) draft.members.add(number);
        box.value = "";
        showMembers();
        showStatus();
      },
    });
    box.ariaLabel = word("findMember");
    const remove = button(word("remove"), () => {
      drafts = drafts.filter((each) => each !== draft);
      showAll();
      part("new").focus();
    });
    const head = make("div", { className: "actions" }, name, button(said("open"), () => save(draft)), remove);
    const origin = draft.isVisiting ? [make("small", {}, said("fromLink"))] : [];
    return make("div", { className: "region", role: "group", ariaLabel: draft.name }, head, ...origin, chips, make("div", { className: "search" }, box, popup));
  }

  function showAll() {
    part("list").replaceChildren(...drafts.map(rowOf));
    showStatus();
  }

  async function open() {
    places = await carecast.places();
    communes = new Map(places.filter(({ id }) => id.startsWith("commune-")).map((each) => [numbersIn(each.id)[0], each]));
    drafts = carecast.regions().map(({ name, place, isVisiting }) => ({ name, members: new Set(numbersIn(place)), was: place, isVisiting }));
    const place = carecast.control("canton")?.value ?? "";
    if (/^commune-.*,/.test(place) && !drafts.some(({ was }) => was === place)) {
      drafts.push({ name: freeName(), members: new Set(numbersIn(place)), was: place, isVisiting: true });
    }
    if (!part("text")) part("text-place").append(make("textarea", { id: "regions-text", className: "form-control", rows: 3, spellcheck: false }));
    part("read-as").replaceChildren();
    showAll();
    if (!dialog().open) dialog().showModal();
  }

  function freeName() {
    for (let count = drafts.length + 1; ; count++) {
      const name = said("unnamed", { name: `${count}` });
      if (!drafts.some((each) => each.name === name)) return name;
    }
  }

  /**
   * A region of the list replaces the members of one with its name, which keeps its beds and openings.
   * @param {"text" | "file"} kind
   * @param {string | File} body
   */
  async function read(kind, body) {
    /** @type {{ error?: string, regions: [string, number[]][], doubts: [string, string, number[]][], notes: string[] }} */
    const { error, regions, doubts, notes } = await (await carecast.post(`/places/regions/${kind}`, body)).json();
    if (error) return part("read-as").replaceChildren(make("p", { className: "refusal" }, error));
    drafts = drafts.filter(({ members, was }) => members.size || was);
    /** @type {string[]} */
    const replaced = [];
    const targets = new Map(regions.map(([name, numbers]) => {
      const known = drafts.find((each) => name && each.name.toLowerCase() === name.toLowerCase());
      const draft = Object.assign(known ?? { name: name || freeName() }, { members: new Set(numbers) });
      if (known) replaced.push(known.name);
      else drafts.push(draft);
      return [name, draft];
    }));
    const questions = doubts.map(([region, problem, candidates]) => {
      /** @param {number} [number] */
      const settle = (number) => {
        if (number) targets.get(region)?.members.add(number);
        question.remove();
        showAll();
      };
      const choices = candidates.map((number) => button(nameOf(number), () => settle(number), "action"));
      const actions = make("div", { className: "actions" }, ...choices, button(said("leaveOut"), () => settle(), "action"));
      const question = make("div", { className: "question open" }, make("p", {}, problem), actions);
      return question;
    });
    const lines = [...notes, ...(replaced.length ? [said("replaced", { names: replaced.join(", ") })] : [])];
    part("read-as").replaceChildren(...questions, make("ul", { className: "sentences" }, ...lines.map((line) => make("li", {}, line))));
    if (kind === "text") /** @type {HTMLTextAreaElement} */ (part("text")).value = "";
    showAll();
    (questions[0] ?? part("status")).scrollIntoView({ block: "center" });
  }

  function fault() {
    if (part("read-as").querySelector(".question")) return said("undecided");
    if (drafts.length > given().most) return said("tooMany");
    for (const [at, draft] of drafts.entries()) {
      const { name } = draft;
      const twin = drafts.slice(0, at).find((each) => placeOf(each) === placeOf(draft));
      if (!name) return said("noName");
      if (!draft.members.size) return said("empty", { name });
      if (drafts.slice(0, at).some((each) => each.name.toLowerCase() === name.toLowerCase())) return said("sameName", { name });
      if (twin) return said("sameMembers", { name: twin.name, other: name });
    }
    return "";
  }

  /** @param {Draft} [opened] */
  async function save(opened) {
    if (!dialog().open) return; // a second click
    const { value } = /** @type {HTMLTextAreaElement} */ (part("text"));
    if (value.trim()) return read("text", value); // it was pasted, but not yet read and seen
    for (const draft of drafts) draft.name = draft.name.normalize().replace(/\p{Cc}/gu, " ").trim().replace(/\s+/g, " ");
    const here = carecast.control("canton")?.value ?? "";
    const wasRegion = carecast.regions().some(({ place }) => place === here);
    try {
      if (fault()) throw new Refusal(fault());
      const undo = carecast.saveRegions(drafts.map((draft) => ({ name: draft.name, place: placeOf(draft), was: draft.was })));
      saving = { from: stateOf((key) => carecast.control(key)?.value), undo };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      part("refusal").replaceChildren(make("p", { className: "refusal" }, error.message));
      return part("refusal").scrollIntoView({ block: "center" });
    }
    dialog().close();
    use(drafts.find(({ was }) => was === here), opened, wasRegion);
    const regrouped = drafts.filter((draft) => draft.was && draft.was !== placeOf(draft) && ["places", "residents"].some((key) => carecast.figuresOf(placeOf(draft))[key]));
    if (regrouped.length) say(said("check", { names: regrouped.map(({ name }) => name).join(", ") }), { lasting: true });
    else say(said("saved"));
  }

  /**
   * The page follows the region that it shows, opens the one asked for, or else is broken down by them all.
   * @param {Draft | undefined} current
   * @param {Draft | undefined} opened
   * @param {boolean} wasRegion
   */
  function use(current, opened, wasRegion) {
    const here = carecast.control("canton")?.value ?? "";
    const isBeds = carecast.pathOf() === "/beds";
    const touching = drafts.filter(({ members }) => [...members].some((number) => here === "CH" || [communes.get(number)?.canton, communes.get(number)?.district].includes(here)));
    const only = opened ?? current ?? (touching.length > 1 && isBeds ? undefined : drafts.findLast(({ was }) => !was));
    if (current && only === current) carecast.showRegion(placeOf(current), current.name);
    else if (only) carecast.openPlace(placeOf(only));
    else if (wasRegion) dash.set_props(carecast.control("name")?.id ?? "", { value: "" });
    if (only || !isBeds) return;
    const by = touching.length ? "region" : new URLSearchParams(location.search).get("by")?.replace("region", "none") ?? "none";
    shown = `${here} ${by}`;
    dash.set_props("beds-own-regions", { value: by === "region" ? written() : "" });
    dash.set_props("beds-by", { value: by });
    if (touching.length) document.getElementById("capacity-breakdown")?.scrollIntoView();
  }

  onClick(".regions-open", open);
  onClick("#regions-save", () => save());
  onClick("#regions-read", () => read("text", /** @type {HTMLTextAreaElement} */ (part("text")).value));
  onClick("#regions-new", () => {
    drafts.push({ name: freeName(), members: new Set() });
    showAll();
    part("list").lastElementChild?.querySelector("input")?.select();
  });
  onClick("#regions-file", () => {
    const chooser = make("input", { type: "file" });
    chooser.onchange = guarded(async () => {
      const file = chooser.files?.[0];
      if (file && file.size > given().largest) part("read-as").replaceChildren(make("p", { className: "refusal" }, said("tooLarge")));
      else if (file) await read("file", file);
    });
    chooser.click();
  });
})();
