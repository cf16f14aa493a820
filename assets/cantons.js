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
    const select = control("canton");
    if (select.querySelector(`[value=${canton}]`).disabled) return;
    const national = !select.querySelector("[value=CH]").disabled;
    set(select.id, select.value === canton && national ? "CH" : canton);
  });

  // Beds and plans belong to one area. They are put aside when it is left, and come back with it.
  const entered = () => carecast.aside;
  const shownArea = new Map(); // by how many settings name the area: the canton, and then its regions
  carecast.swapArea = (...values) => {
    const depth = dash.callback_context.inputs_list.length;
    const area = JSON.stringify([location.pathname, ...values.splice(0, depth)]);
    const unset = values.shift();
    const left = shownArea.get(depth) ?? area;
    shownArea.set(depth, area);
    if (left === area) return values.map(() => dash.no_update);
    entered().set(left, values);
    return dash.callback_context.outputs_list.map(({ id }, at) => entered().get(area)?.[at] ?? unset[id] ?? "");
  };
  document.addEventListener("page-leaving", () => shownArea.clear());
  // An undo brings back an area together with what was entered for it.
  document.addEventListener("settings-replaced", ({ detail: { values, exactly } }) => {
    if (!exactly || !control("canton")) return;
    const names = ["canton", "area"].map((key) => values.get(control(key).id).value);
    for (const depth of [1, 2]) shownArea.set(depth, JSON.stringify([location.pathname, ...names.slice(0, depth)]));
    carecast.overruled.clear();
  });

  // A year that a short population forced into its range comes back with the next population.
  carecast.restoreYears = (_, ...years) =>
    years.map((year, index) => {
      const { was, is } = carecast.overruled.get(dash.callback_context.outputs_list[index].id) ?? {};
      return is === year ? was : dash.no_update;
    });

  const areaName = (area) => [...byId("cantons-canton").options].find(({ value }) => value === area).text;
  const pickers = {
    "with-add": carecast.chips("with-list", areaName),
    "area-add": carecast.chips("area-list", (name) => [...byId("area-add").options].find(({ value }) => value === name)?.text ?? name),
  };
  document.addEventListener("change", ({ target }) => {
    if (!pickers[target.id] || !target.value) return;
    pickers[target.id](target.value);
    setTimeout(() => set(target.id, ""));
  });

  carecast.useImport = ({ id }) => {
    byId("import").close();
    dash.set_props("import-file", { contents: null });
    set("import-canton", "file");
    byId("fetch-status")?.removeAttribute("class");
    set(control("population").id, id);
    byId("beds-canton")?.scrollIntoView({ block: "center" });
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
