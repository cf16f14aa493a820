// The browser's half of components/cantons: choosing on the map, lists, the baseline and the fetch.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { make, button, onClick, word, requireValid } = carecast;
  const byId = (id) => document.getElementById(id);
  const set = (id, value) => dash.set_props(id, { value });

  // A second click on the chosen canton goes back to the whole country.
  document.addEventListener("chart-click", ({ target, detail: { customdata: canton } }) => {
    if (!canton || !target.matches("#forecast-map, #forecast-ranking")) return;
    const select = byId("cantons-canton");
    const national = !select.querySelector("[value=CH]").disabled;
    set(select.id, select.value === canton && national ? "CH" : canton);
  });

  // Beds and plans belong to one area. They are put aside when it is left, and come back with it.
  const entered = new Map();
  let shownArea;
  carecast.swapArea = (area, defaults, ...values) => {
    const left = shownArea ?? area;
    shownArea = area;
    if (left === area) return values.map(() => dash.no_update);
    entered.set(left, values);
    return entered.get(area) ?? defaults;
  };

  // A year that a short population forced into its range comes back with the next population.
  carecast.restoreYears = (_, ...years) =>
    years.map((year, index) => {
      const { was, is } = carecast.overruled.get(dash.callback_context.outputs_list[index].id) ?? {};
      return is === year ? was : dash.no_update;
    });

  const listed = (key) => byId(`cantons-${key}`).value.split(",").filter(Boolean);

  // Shows a comma-separated setting as chips that can be removed.
  const chips = (key, id, textOf) => (value) => {
    const entries = value.split(",").filter(Boolean);
    const items = entries.map((entry, index) => {
      const remove = button("×", () => set(`cantons-${key}`, entries.toSpliced(index, 1).join()), "");
      remove.ariaLabel = `${word("remove")} ${textOf(entry)}`;
      return make("li", {}, textOf(entry), remove);
    });
    byId(id).replaceChildren(...items);
  };
  carecast.listPlanned = chips("planned", "planned-list", (entry) => entry.replace(/:\+?(?=\d)/, ": +").replace(":-", ": −"));
  carecast.listOverlaid = chips("with", "overlay-list", (area) => [...byId("cantons-canton").options].find(({ value }) => value === area).text);

  document.addEventListener("change", ({ target }) => {
    if (target.id !== "overlay-add" || !target.value) return;
    set("cantons-with", [...listed("with"), target.value].join());
    setTimeout(() => set(target.id, ""));
  });

  onClick("#pin", ({ dataset }) => {
    requireValid();
    set("cantons-pinned", dataset.plan);
  });
  onClick("#unpin", () => set("cantons-pinned", ""));

  function addPlanned() {
    const boxes = [byId("planned-year"), byId("planned-beds")];
    const unfit = boxes.find((box) => !/^[+\-−]?\d[\d'’ ]*$/.test(box.value.trim()));
    if (unfit) {
      unfit.setCustomValidity(word("wholeNumber"));
      unfit.reportValidity();
      unfit.addEventListener("input", () => unfit.setCustomValidity(""), { once: true });
      return;
    }
    const entry = boxes.map((box) => box.value.trim()).join(":");
    set("cantons-planned", [...listed("planned"), entry].sort().join());
    boxes.forEach((box) => set(box.id, ""));
    boxes[0].focus();
  }

  carecast.useImport = ({ id }) => {
    byId("import").close();
    dash.set_props("import-file", { contents: null });
    set("import-canton", "file");
    byId("fetch-status").removeAttribute("class");
    set("cantons-population", id);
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
      const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: "{}" };
      const reader = (await fetch(dataset.route, request)).body.pipeThrough(new TextDecoderStream()).getReader();
      let rest = "";
      for (let part; !(part = await reader.read()).done; ) {
        const lines = (rest + part.value).split("\n");
        rest = lines.pop();
        lines.forEach((line) => showFetch(JSON.parse(line)));
      }
    } catch {
      // Reported below, like a stream that just ends.
    }
    if (byId("fetch").disabled) showFetch({ state: "failed", text: dataset.lost });
  }

  onClick("#fetch", fetchScenarios);
  onClick("#planned-add", addPlanned);
  document.addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target.matches("#planned-year, #planned-beds")) addPlanned();
  });
})();
