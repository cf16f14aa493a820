// The browser's half of components/kit/planning.py, and lists of chips for any comma-separated setting.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { make, button, onClick, word, requireValid } = carecast;
  const byId = (id) => document.getElementById(id);
  const set = (id, value) => dash.set_props(id, { value });
  const entriesOf = (list) => byId(list.dataset.for).value.split(",").filter(Boolean);

  // The list's `data-for` names the hidden setting. Gives the function that adds an entry.
  carecast.chips = (id, textOf) => {
    document.addEventListener("results-shown", () => {
      const list = byId(id);
      if (!list) return;
      const entries = entriesOf(list);
      if (list.shown === entries.join()) return;
      list.shown = entries.join();
      const items = entries.map((entry, index) => {
        const remove = button("×", () => set(list.dataset.for, entries.toSpliced(index, 1).join()), "");
        remove.ariaLabel = `${word("remove")} ${textOf(entry, list)}`;
        return make("li", {}, textOf(entry, list), remove);
      });
      list.replaceChildren(...items);
    });
    return (entry, order = () => 0) => set(byId(id).dataset.for, [...entriesOf(byId(id)), entry].sort(order).join());
  };

  const addChange = carecast.chips("planned-list", (entry, { dataset }) => {
    const [time, beds] = entry.split(":");
    const signed = beds.replace(/^\+?(?=\d)/, "+").replace("-", "−");
    return (time < 1000 ? dataset.inMonths : dataset.entry).replace("{time}", time).replace("{beds}", signed);
  });

  const plannedBoxes = () => [byId("planned-time"), byId("planned-beds")];
  const keepDraft = () => carecast.aside.set(byId("planned-list").draftKey, plannedBoxes().map(({ value }) => value));
  const fill = (texts) =>
    plannedBoxes().forEach((box, at) => {
      box.setCustomValidity("");
      if (box.value !== texts[at]) set(box.id, (box.value = texts[at]));
    });

  function showDraft() {
    const list = byId("planned-list");
    if (!list) return;
    const place = list.dataset.place.split(" ").map((id) => byId(id).value.split(",").sort());
    const key = JSON.stringify([list.dataset.for, ...place]);
    if (list.draftKey === key) return;
    list.draftKey = key;
    const draft = carecast.aside.get(key) ?? ["", ""];
    fill(draft);
    if (draft.join("")) list.closest("details")?.setAttribute("open", "");
  }
  document.addEventListener("results-shown", showDraft);
  document.addEventListener("focusin", ({ target }) => plannedBoxes().includes(target) && showDraft());
  document.addEventListener("input", ({ target }) => plannedBoxes().includes(target) && keepDraft());

  function addPlanned() {
    const boxes = plannedBoxes();
    if (boxes.every(({ value }) => !value)) return boxes[0].focus();
    const unit = new RegExp(`(${byId("planned-list").dataset.units.replaceAll(" ", "|")})$`, "i");
    const texts = boxes.map(({ value }) => value.normalize("NFD").replace(/\p{M}/gu, "").trim());
    texts[1] = texts[1].replace(unit, "");
    const unfit = boxes.find((_, at) => !/^[+\-−]?\d[\d'’ ]*$/.test(texts[at]));
    if (unfit) {
      unfit.setCustomValidity(word("wholeNumber"));
      unfit.reportValidity();
      unfit.addEventListener("input", () => unfit.setCustomValidity(""), { once: true });
      return;
    }
    addChange(texts.map((text) => text.replace(/['’ ]/g, "")).join(":"), (a, b) => parseInt(a) - parseInt(b));
    fill(["", ""]);
    keepDraft();
    boxes[0].focus();
  }

  onClick("#planned-add", addPlanned);
  document.addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target.matches("#planned-time, #planned-beds")) addPlanned();
  });

  onClick("#count-use", ({ dataset }) => Object.entries(JSON.parse(dataset.values)).forEach((entry) => set(...entry)));

  onClick("#pin", ({ dataset }) => {
    requireValid();
    set(dataset.for, dataset.plan);
  });
  onClick("#unpin", ({ dataset }) => set(dataset.for, ""));
})();
