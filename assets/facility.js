// The nursing-home page: takes a resident list into use. Its census lives in this window only.
(() => {
  const dash = window.dash_clientside;

  // Gives the census, then the values of: the four counts, the beds, and where the residents are from.
  dash.carecast.useList = (_use, _remove, census, beds) => {
    dash.set_props("list-file", { contents: null }); // the file, with its names, is no longer needed
    dash.carecast.holdsFile = dash.callback_context.triggered_id !== "list-remove";
    if (!dash.carecast.holdsFile) {
      return [null, ...Array(5).fill(dash.no_update), "counts"];
    }
    document.getElementById("list").close();
    const inState = (state) =>
      census.groups.reduce((sum, group) => sum + (group.state === state ? group.count : 0), 0);
    return [census, ...[..."ABCD"].map((state) => String(inState(state))), beds, "list"];
  };
})();
