// The financing page: calibrates to the tables in the dialog, then takes them into use.
(() => {
  const dash = window.dash_clientside;

  dash.carecast.calibrate = (_, method) => {
    const grid = window.dash_ag_grid.getApi("tables-grid");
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
