// The list of a place's homes, whose boxes type into the setting `homes`. See pages/parts/homes_list.py.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { make, onClick } = carecast;
  const PAUSE_MS = 350;
  /** @typedef {{ id: string, name: string, commune: string, beds: number, beds_counted: number }} Home */
  /** @type {Map<string, { counts: HTMLInputElement, beds: HTMLInputElement, home: Home }>} */
  const rows = new Map();
  let timer = 0;

  /** @param {HTMLElement} list */
  const settingOf = (list) => /** @type {HTMLInputElement} */ (document.getElementById(list.dataset.for ?? ""));

  /**
   * A comma would end the entry, so the server gets a point, and says that beds are whole.
   * @param {HTMLElement} list
   */
  function write(list) {
    const entries = [...rows].map(([id, { counts, beds, home }]) => {
      const text = counts.checked ? beds.value.trim().replace(/[,;:]/g, ".") : "0";
      return text && text !== `${home.beds_counted}` ? `${id}:${text}` : "";
    });
    list.dataset.written = entries.filter(Boolean).join();
    dash.set_props(settingOf(list).id, { value: list.dataset.written });
  }

  /**
   * @param {HTMLElement} list
   * @param {Home[]} homes
   */
  function build(list, homes) {
    /** @type {{ head: string[], counts: string, beds: string }} */
    const words = JSON.parse(list.dataset.words ?? "");
    const table = make("table");
    table.createTHead().insertRow().append(...words.head.map((text, at) => make("th", { scope: "col", className: at < 2 ? "text" : "" }, text)));
    const body = table.createTBody();
    clearTimeout(timer);
    rows.clear();
    for (const home of homes) {
      const [ofCounts, ofBeds] = [words.counts, words.beds].map((text) => text.replace("{name}", () => home.name));
      const counts = make("input", { type: "checkbox", className: "form-check-input", ariaLabel: ofCounts });
      const beds = make("input", { className: "form-control", inputMode: "numeric", placeholder: `${home.beds_counted}`, ariaLabel: ofBeds });
      counts.onchange = () => [(beds.disabled = !counts.checked), write(list)];
      beds.oninput = () => [clearTimeout(timer), (timer = setTimeout(write, PAUSE_MS, list))];
      const name = make("button", { type: "button", className: "opens", disabled: !home.beds_counted }, home.name);
      name.dataset.home = home.id;
      const cells = [[make("div", {}, counts, name)], [home.commune], [`${home.beds_counted}`.replace(/\B(?=\d{3}$)/, "’")], [beds]];
      body.insertRow().append(...cells.map((parts, at) => make("td", { className: at < 2 ? "text" : "" }, ...parts)));
      rows.set(home.id, { counts, beds, home });
    }
    list.replaceChildren(...(homes.length ? [table] : []));
    delete list.dataset.written;
  }

  document.addEventListener("results-shown", () => {
    const list = document.getElementById("homes-list");
    if (!list) return;
    /** @type {Home[]} */
    const homes = JSON.parse(list.dataset.homes ?? "[]");
    const ids = homes.map(({ id }) => id).join();
    if (list.dataset.built !== ids) build(list, homes);
    list.dataset.built = ids;
    if (list.parentElement) list.parentElement.hidden = !homes.length && !settingOf(list).value;
    // A value from a link or an undo is shown. What the user types is left alone.
    if (list.dataset.written === settingOf(list).value) return;
    list.dataset.written = settingOf(list).value;
    const given = new Map(list.dataset.written.split(",").map((entry) => /** @type {[string, string]} */ (entry.split(":"))));
    for (const [id, { counts, beds }] of rows) {
      counts.checked = given.get(id) !== "0";
      Object.assign(beds, { disabled: !counts.checked, value: counts.checked ? (given.get(id) ?? "") : "" });
    }
  });

  onClick("#homes-list [data-home]", ({ dataset: { home = "" } }) => {
    const beds = rows.get(home)?.beds.value.replace(/\D/g, "");
    return carecast.openPlace(`home-${home}${beds ? `?beds=${beds}` : ""}`);
  });
})();
