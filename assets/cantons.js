// The browser's half of pages/cantons.py and beds.py: choosing on the map, overlays and the fetch.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { onClick } = carecast;
  const byId = (id) => document.getElementById(id);
  const set = (id, value) => dash.set_props(id, { value });
  const control = (key) => byId(`cantons-${key}`) ?? byId(`beds-${key}`);

  // A second click on the chosen canton goes back to the whole country.
  document.addEventListener("chart-click", ({ target, detail: point }) => {
    const canton = point.customdata ?? point.data.meta;
    if (!canton || !target.matches("#forecast-map, #forecast-ranking, #capacity-map, #capacity-ranking")) return;
    const covered = JSON.parse(byId("place-search-place").dataset.cantons);
    if (!covered.includes(canton)) return;
    const { id, value } = control("canton");
    set(id, value === canton && covered.length === 26 ? "CH" : canton);
  });

  document.addEventListener("settings-replaced", ({ detail: { exactly } }) => exactly && carecast.overruled.clear());

  // A year that a short population forced into its range comes back with the next population.
  carecast.restoreYears = (_, ...years) =>
    years.map((year, index) => {
      const { was, is } = carecast.overruled.get(dash.callback_context.outputs_list[index].id) ?? {};
      return is === year ? was : dash.no_update;
    });

  const areaName = (area) => [...byId("with-add").options].find(({ value }) => value === area).text;
  const pickers = {
    "with-add": carecast.chips("with-list", areaName),
    "area-add": carecast.chips("area-list", (name) => [...byId("area-add").options].find(({ value }) => value === name)?.text ?? name),
  };
  document.addEventListener("change", ({ target }) => {
    if (!pickers[target.id] || !target.value) return;
    pickers[target.id](target.value);
    setTimeout(() => set(target.id, ""));
  });

  carecast.useImport = ({ id, partial, note }) => {
    byId("import").close();
    if (byId("lacking")) return void carecast.tryAgain(note);
    if (note) carecast.say(note, { lasting: true });
    if (partial) byId("place-figures").dataset.partial += ` ${id}`;
    dash.set_props("import-file", { contents: null });
    document.getElementById("import-file-name").textContent = "";
    byId("fetch-status")?.removeAttribute("class");
    set(control("population").id, id);
    if (byId("beds-canton")) byId("place-search").scrollIntoView({ block: "center" });
  };

  function showFetch({ state, text, done = 0, id }) {
    byId("fetch").disabled = state === "running";
    byId("fetch-status").className = state;
    byId("fetch-message").textContent = text;
    byId("fetch-progress").value = done;
    if (id) set("cantons-population", id);
  }

  async function fetchScenarios({ dataset }) {
    showFetch({ state: "running", text: "" });
    try {
      for await (const event of carecast.events(dataset.route, {})) showFetch(event);
    } catch {
      // Reported below, like a stream that just ends.
    }
    if (byId("fetch").disabled) showFetch({ state: "failed", text: dataset.lost });
  }

  onClick("#fetch", fetchScenarios);
})();
