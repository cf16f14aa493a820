// The browser's half of components/cantons: choosing on the map, planned beds, and the fetch.
(() => {
  const dash = (window.dash_clientside ??= {});
  const carecast = (dash.carecast ??= {});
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

  const planned = () => byId("cantons-planned").value.split(",").filter(Boolean);

  carecast.listPlanned = (text) => {
    const list = byId("planned-list");
    const entries = text.split(",").filter(Boolean);
    const items = entries.map((entry, index) => {
      const item = document.createElement("li");
      item.textContent = entry.replace(/:\+?(?=\d)/, ": +").replace(":-", ": −");
      const remove = Object.assign(document.createElement("button"), { type: "button", textContent: "×" });
      remove.setAttribute("aria-label", `${list.dataset.remove} ${item.textContent}`);
      remove.onclick = () => set("cantons-planned", entries.filter((_, other) => other !== index).join());
      item.append(remove);
      return item;
    });
    list.replaceChildren(...items);
  };

  function addPlanned() {
    const boxes = [byId("planned-year"), byId("planned-beds")];
    const unfit = boxes.find((box) => !/^[+\-−]?\d[\d'’ ]*$/.test(box.value.trim()));
    if (unfit) {
      unfit.setCustomValidity(byId("planned-list").dataset.unfit);
      unfit.reportValidity();
      unfit.addEventListener("input", () => unfit.setCustomValidity(""), { once: true });
      return;
    }
    const entry = boxes.map((box) => box.value.trim()).join(":");
    set("cantons-planned", [...planned(), entry].sort().join());
    boxes.forEach((box) => set(box.id, ""));
    boxes[0].focus();
  }

  carecast.useImport = ({ id }) => {
    byId("import").close();
    dash.set_props("import-file", { contents: null });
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

  document.addEventListener("click", ({ target }) => {
    if (target.id === "fetch") fetchScenarios(target);
    if (target.id === "planned-add") addPlanned();
  });
  document.addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target.matches("#planned-year, #planned-beds")) addPlanned();
  });
})();
