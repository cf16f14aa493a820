// The cards that type into the setting `options`, and the table that compares them. See pages/parts/options.py.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { make, button, word, say, Refusal } = carecast;
  const PAUSE_MS = 400;
  /** @typedef {{ name: string, settings: Record<string, string> }} Option */
  /** @typedef {Option & { kind: "own" | "pinned" | "plan" | "example", about: string }} Card */
  /** @typedef {{ key: string, label: string, hint: string, isList: boolean, unit?: string, choices?: Record<string, string> }} Field */
  /** @type {Option[]} as the user has typed them */
  let own = [];
  /** @type {Option | undefined} */
  let edited;
  /** @type {string | null} the setting that `own` stands for */
  let written = null;
  let [timer, drawn] = [0, ""];

  /** @type {{ undo: HTMLElement, place?: string } | undefined} the last, which holds for its place only */
  let removal;

  const placeName = () => document.getElementById("place-search-place")?.dataset.name;
  const holder = () => /** @type {HTMLElement} */ (document.getElementById("options-cards"));
  const setting = () => /** @type {HTMLInputElement} */ (document.getElementById(holder().dataset.for ?? ""));
  /** @returns {{ fields: Field[], words: Record<string, string>, most: number, longest: number }} */
  const given = () => JSON.parse(holder().dataset.given ?? "");
  /** @returns {Card[]} as last answered */
  const cards = () => JSON.parse(holder().dataset.cards ?? "[]");
  /**
   * @param {string} key
   * @param {string} [name]
   */
  const said = (key, name = "") => given().words[key].replace("{name}", () => name);
  /** @param {string} text */
  const unescaped = (text) => text.replace(/%(25|3B|26|3D|3A)/gi, decodeURIComponent);

  // The setting, as compute/options.py reads and writes it.
  const textOf = () =>
    own.map(({ name, settings }, at) => [
      (name.trim() || said("unnamed", `${at + 1}`)).replace(/[%;&=]/g, encodeURIComponent),
      ...Object.entries(settings).filter(([, text]) => text.trim()).map(([key, text]) => `${key}=${text.replace(/[%;&]/g, encodeURIComponent)}`),
    ].join("&")).join(";");
  /** @param {string} text */
  const optionsIn = (text) =>
    text.split(";").filter(Boolean).map((entry) => {
      const [name, ...pairs] = entry.split("&");
      return { name: unescaped(name), settings: Object.fromEntries(pairs.map((pair) => pair.split(/=(.*)/, 2).map(unescaped))) };
    });

  /** @param {number} [pause] while the user types */
  function write(pause = 0) {
    clearTimeout(timer);
    carecast.noteChange();
    const { id } = setting();
    const text = textOf();
    const send = () => document.getElementById(id) && dash.set_props(id, { value: (written = text) });
    if (pause) timer = setTimeout(send, pause);
    else send();
  }

  /** @param {string} name */
  function freeName(name) {
    const taken = [...own, ...cards().filter(({ kind }) => kind === "plan")].map((each) => each.name.toLowerCase());
    const short = name.slice(0, given().longest - 2);
    return [name.slice(0, given().longest), ..."2345678"].map((each, at) => (at ? `${short} ${each}` : each)).find((each) => !taken.includes(each.toLowerCase())) ?? name;
  }

  /** @param {Option} option */
  function add({ name, settings }) {
    if (own.length >= given().most) throw new Refusal(said("full"));
    own.push((edited = { name: freeName(name), settings: { ...settings } }));
    write();
    draw();
    holder().querySelector("input")?.select();
  }

  /** @param {Card | Option} card */
  function remove(card) {
    const pinned = /** @type {HTMLInputElement} */ (document.getElementById(holder().dataset.pinned ?? ""));
    const [id, value] = own.includes(card) ? [setting().id, textOf()] : [pinned.id, pinned.value];
    own = own.filter((each) => each !== card);
    if (id === pinned.id) dash.set_props(id, { value: "" });
    else write();
    draw();
    holder().querySelector("button")?.focus();
    const undo = button(word("undo"), () => {
      dash.set_props(id, { value });
      document.getElementById("messages")?.replaceChildren();
    });
    say(word("removed"), { extra: [undo] });
    removal = { undo, place: placeName() };
  }

  /**
   * Years and beds, with an empty row to spare.
   * @param {Option} option
   * @param {Field} field
   */
  function listOf({ settings }, { key }) {
    const rows = make("div", { className: "changes" });
    const pending = make("small", { className: "pending", hidden: true }, said("incomplete"));
    const addRow = (values = ["", ""]) =>
      rows.append(...["year", "beds"].map((name, at) => make("input", { className: "form-control", placeholder: said(name), ariaLabel: said(name), value: values[at], autocomplete: "off" })));
    for (const entry of (settings[key] ?? "").split(",").filter(Boolean)) addRow(entry.split(":"));
    addRow();
    rows.oninput = () => {
      const texts = [...rows.querySelectorAll("input")].map(({ value }) => value.trim().replace(/[,;:]/g, "."));
      const pairs = texts.flatMap((text, at) => (at % 2 ? [] : [[text, texts[at + 1]]]));
      settings[key] = pairs.filter((pair) => pair.every(Boolean)).map((pair) => pair.join(":")).join();
      pending.hidden = pairs.every(([year, beds]) => !year === !beds);
      if (pairs.at(-1)?.every(Boolean)) addRow();
      write(PAUSE_MS);
    };
    return [rows, pending];
  }

  /**
   * @param {Option} option
   * @param {Field} field
   */
  function controlOf(option, field) {
    const { key, label, hint, unit, choices } = field;
    const more = hint ? [make("small", {}, hint)] : [];
    if (field.isList) return make("fieldset", { className: "field" }, make("legend", {}, label), ...listOf(option, field), ...more);
    const id = `option-${key}`;
    const control = choices
      ? make("select", { id, className: "form-select" }, ...Object.entries({ "": said("asUsual"), ...choices }).map(([value, text]) => new Option(text, value)))
      : make("input", { id, className: "form-control", autocomplete: "off" });
    control.value = option.settings[key] ?? "";
    control.oninput = () => {
      option.settings[key] = control.value;
      write(choices ? 0 : PAUSE_MS);
    };
    const group = make("div", { className: "input-group" }, control, ...(unit ? [make("span", { className: "input-group-text" }, unit)] : []));
    return make("div", { className: "field" }, make("label", { htmlFor: id }, label), group, ...more);
  }

  /** @param {Option} option */
  function formOf(option) {
    const name = make("input", { id: "option-name", className: "form-control", value: option.name, maxLength: given().longest, autocomplete: "off" });
    name.oninput = () => {
      option.name = name.value;
      write(PAUSE_MS);
    };
    const { fields } = given();
    const controls = fields.map((field) => controlOf(option, field));
    // A wing's settings count only once there is a wing.
    const showWing = () => controls.forEach((each, at) => (each.hidden = fields[at].key.startsWith("wing-") && (option.settings.wing || "none") === "none"));
    for (const each of controls) each.addEventListener("input", showWing);
    showWing();
    return [make("div", { className: "field" }, make("label", { htmlFor: name.id }, word("name")), name), ...controls];
  }

  /** @param {Card | Option} card */
  function cardOf(card) {
    const kind = "kind" in card ? card.kind : "own";
    /** @type {(text: string, action: () => void) => HTMLElement} */
    const tool = (text, action) => button(text, (event) => event.detail < 2 && action()); // a double click counts once
    const toggle = () => {
      edited = card === edited ? undefined : card;
      draw();
      (holder().querySelector("input") ?? holder().querySelector("button"))?.focus();
    };
    const adopt = () => {
      holder().dataset.cards = JSON.stringify(cards().filter((each) => each.kind !== "pinned"));
      add(card);
      dash.set_props(holder().dataset.pinned ?? "", { value: "" });
    };
    const tools = [
      ...(kind === "own" ? [tool(said(card === edited ? "done" : "edit"), toggle)] : kind === "pinned" ? [tool(said("edit"), adopt)] : []),
      ...(kind === "example" ? [] : [tool(said("copy"), () => add({ ...card, name: said("copyOf", card.name) }))]),
      ...(["own", "pinned"].includes(kind) ? [tool(word("remove"), () => remove(card))] : []),
    ];
    const parts = [make("strong", {}, card.name), make("small", {}, "about" in card ? card.about : ""), make("div", {}, ...tools)];
    return make("div", { className: `option ${kind}`, role: "group", ariaLabel: card.name }, ...parts, ...(card === edited ? formOf(card) : []));
  }

  const others = () => cards().filter(({ kind }) => kind !== "own" && (kind !== "example" || !own.length));

  function draw() {
    const examples = others().filter(({ kind }) => kind === "example");
    const adopt = () => {
      own = examples.map(({ name, settings }) => ({ name: name.replace(/^[^:]*: (.)/, (_, first) => first.toUpperCase()), settings }));
      write();
      draw();
    };
    const fresh = button(said("new"), (event) => event.detail < 2 && add({ name: said("unnamed", `${own.length + 1}`), settings: {} }), "action primary");
    fresh.disabled = own.length >= given().most;
    const actions = make("div", { className: "actions" }, fresh, ...(examples.length ? [button(said("adopt"), adopt, "action")] : []));
    holder().replaceChildren(...[...others(), ...own].map(cardOf), actions);
    drawn = JSON.stringify(others());
    refresh();
  }

  /** The words that come from the server, without touching what is being typed. */
  function refresh() {
    const answered = cards().filter(({ kind }) => kind === "own");
    holder().querySelectorAll(".option.own").forEach((card, at) => {
      const [name, about] = card.children;
      card.ariaLabel = name.textContent = own[at].name.trim() || said("unnamed", `${at + 1}`);
      about.textContent = answered.length === own.length ? answered[at].about : "";
    });
    for (const [key, text] of Object.entries(JSON.parse(holder().dataset.usual ?? "{}"))) document.getElementById(`option-${key}`)?.setAttribute("placeholder", `${text}`);
  }

  /** @param {HTMLElement} place */
  function showTable(place) {
    if (!place.dataset.table || place.dataset.shown === place.dataset.table) return;
    place.dataset.shown = place.dataset.table;
    /** @type {[string[][], number[], string[]]} */
    const [[head, ...rows], strong, notes] = JSON.parse(place.dataset.table);
    const table = make("table");
    table.createTHead().insertRow().append(...head.map((text, at) => make("th", { scope: "col", className: at ? "" : "text" }, text)));
    const body = table.createTBody();
    rows.forEach(([label, ...cells], at) => {
      const isHeading = strong.includes(at + 1);
      const name = make("th", { className: "text", scope: isHeading ? "colgroup" : "row", colSpan: isHeading ? head.length : 1 }, label);
      const figures = cells.map((cell) => cell.split("\n")).map(([value, ...change]) => make("td", {}, value, ...change.map((text) => make("small", {}, text))));
      body.insertRow().append(name, ...(isHeading ? [] : figures));
    });
    place.replaceChildren(table);
    document.getElementById("options-notes")?.replaceChildren(notes.join(" "));
  }

  document.addEventListener("page-leaving", () => ([own, edited, written] = [[], undefined, null]));
  document.addEventListener("results-shown", () => {
    const place = document.getElementById("options-table");
    if (!place) return;
    showTable(place);
    if (removal && removal.place !== placeName()) removal.undo.remove();
    // A value from a link, another place or an undo replaces what was typed.
    const isReplaced = written !== setting().value;
    if (isReplaced) {
      const at = edited ? own.indexOf(edited) : -1;
      clearTimeout(timer);
      own = optionsIn((written = setting().value));
      edited = own[at];
    }
    if (isReplaced || (drawn !== JSON.stringify(others()) && !holder().querySelector(".field:focus-within"))) draw();
    else refresh();
  });
})();
