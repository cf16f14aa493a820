// The financing page: calibrates to the tables in the dialog, then takes them into use.
(() => {
  const dash = window.dash_clientside;

  // The grid's script is large, so it is loaded only for whoever opens the dialog.
  dash.carecast.onClick("[data-opens=tables]", async () => {
    await dash.carecast.load("grid");
    const place = document.getElementById("tables-place");
    if (!place) return;
    const [tables, rates] = ["tables", "rates"].map((key) => document.getElementById(`financing-${key}`).value);
    const grid = structuredClone(window.dash_component_api.getLayout("tables-waiting").props.data);
    const rowData = rowsOf(tables || place.dataset.usual, grid.props.rowData);
    // What was typed into the grid stays, unless the page has other tables by now, as after Back.
    if (!place.childElementCount) dash.set_props(place.id, { children: { ...grid, props: { ...grid.props, rowData } } });
    else if (place.dataset.shown === tables + rates) return;
    else dash.set_props("tables-grid", { rowData });
    place.dataset.shown = tables + rates;
    dash.set_props("tables-method", { value: rates.startsWith("own") ? rates : "own" });
    document.getElementById("tables").classList.remove("waiting");
  });

  document.addEventListener("settings-replaced", () => delete document.getElementById("tables-place")?.dataset.shown);

  // The setting `tables`, as data/transitions.py writes it, in rows like those `given`.
  function rowsOf(text, given) {
    const states = [...given.slice(0, 4).map(({ state }) => state), "dead"];
    const typed = (figure) => (document.documentElement.lang === "fr" ? figure.replace(".", ",") : figure);
    return text.split(";").flatMap((band) => {
      const [age, ...figures] = band.split(/[:,]/);
      return given.slice(0, 4).map((row, at) => ({ ...row, age: at ? "" : age, ...Object.fromEntries(states.map((state, to) => [state, typed(figures[5 * at + to])])) }));
    });
  }

  dash.carecast.calibrate = async (_, method) => {
    await dash.carecast.load("grid");
    const grid = await window.dash_ag_grid.getApiAsync("tables-grid");
    const rows = [];
    grid.stopEditing();
    grid.forEachNode(({ data }) => rows.push(data));
    dash.carecast.job("tables-job", "/financing/calibrate", { rows, method }).then((settings) => {
      if (!settings) return;
      dash.set_props("financing-tables", { value: settings.tables });
      dash.set_props("financing-rates", { value: settings.rates });
      document.getElementById("tables").close();
    });
  };
})();
