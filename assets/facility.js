// The nursing-home page: takes a resident list into use. Its census lives in this window only.
(() => {
  const dash = window.dash_clientside;
  let inUse, usedFor;

  // A link to another home, or to other counts, must not take the list with it.
  const countsInLink = () => {
    const query = new URLSearchParams(location.search);
    return ["from", ..."abcd"].map((key) => query.get(key)).join();
  };
  document.addEventListener("settings-answered", ({ detail: { values } }) => {
    const { data } = values.get("facility-census") ?? {};
    if (data) [inUse, usedFor] = [data, countsInLink()];
  });

  // Gives the census, then the values of: the four counts, the beds, where the residents are from, and the short-stay beds.
  dash.carecast.useList = (_use, _remove, census, beds, forGuests, shortBeds) => {
    const { triggered_id: pressed } = dash.callback_context;
    // The page has opened, perhaps again.
    if (!pressed) return [(usedFor === countsInLink() && inUse) || dash.no_update, ...Array(7).fill(dash.no_update)];
    dash.set_props("list-file", { contents: null }); // the file, with its names, is no longer needed
    document.getElementById("list-file-name").textContent = "";
    inUse = pressed === "list-remove" ? null : census;
    if (!inUse) {
      return [null, ...Array(5).fill(dash.no_update), "counts", dash.no_update];
    }
    document.getElementById("list").close();
    const inState = (state) =>
      census.groups.reduce((sum, group) => sum + (group.state === state ? group.count : 0), 0);
    return [census, ...[..."ABCD"].map((state) => String(inState(state))), beds, "list", forGuests && !Number(shortBeds) ? String(forGuests) : dash.no_update];
  };
})();
