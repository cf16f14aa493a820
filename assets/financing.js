// The financing page: calibrates to the tables in the dialog, then takes them into use.
(() => {
  const dash = window.dash_clientside;

  // The grid's script is large, so it is loaded only for whoever opens the dialog.
  dash.carecast.onClick("[data-opens=tables]", async () => {
    await dash.carecast.load("grid");
    if (document.getElementById("tables-place")?.childElementCount !== 0) return;
    dash.set_props("tables-place", { children: window.dash_component_api.getLayout("tables-waiting").props.data });
    document.getElementById("tables").classList.remove("waiting");
  });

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
