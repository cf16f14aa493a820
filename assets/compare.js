// The comparison's list of scenarios (pages/parts/scenario_editor.py), and "Add to comparison".
// The list only edits text. The server checks it, and names problems at these controls by their ids.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { Refusal, make, button, onClick, guarded, say, word, given, stored, requireValid } = carecast;
  const PAUSE_MS = 350;
  // The comparison that this browser last worked on. Merely opening a link leaves it alone.
  const kept = stored("comparison", 1, { query: "" }, ({ query }) => typeof query === "string");
  let fields, defaults, marks, presets, words, entries, baseline, timer;
  let edited = false;

  function openKept() {
    clearTimeout(timer);
    edited = false;
    if (carecast.pathOf() !== "/compare" || carecast.query()) return;
    try {
      history.replaceState(history.state, "", carecast.address(kept.read().query));
    } catch {
      // Nothing usable is kept, so the page opens on its example.
    }
  }
  openKept();
  document.addEventListener("page-leaving", openKept);
  document.addEventListener("link-changed", guarded(() => {
    if (edited) kept.write({ query: carecast.query() });
  }));
  document.addEventListener("input", ({ target }) => (edited ||= target.matches("#compare-months, #compare-metric")));

  onClick("#add-to-comparison", () => {
    requireValid();
    const query = new URLSearchParams(carecast.keptQuery("/compare") || kept.read().query);
    const scenario = new URLSearchParams(carecast.query());
    const months = scenario.get("months"); // a comparison has one horizon for all
    scenario.delete("months");
    const numbers = [...new Set([...query.keys()].map((key) => Number.parseInt(key)).filter(Boolean))];
    const settingsOf = (number) =>
      [...query].filter(([key]) => key.startsWith(`${number}.`) && !key.endsWith(".name")).map(([key, value]) => [key.split(".")[1], value]);
    const isThere = numbers.some((number) => `${new URLSearchParams(settingsOf(number))}` === `${scenario}`);
    if (!isThere) {
      if (numbers.length >= given().mostEntries) throw new Refusal(word("comparisonFull"));
      const number = Math.max(0, ...numbers) + 1;
      for (const [key, value] of [["name", ""], ...scenario]) query.set(`${number}.${key}`, value);
      if (months && !query.has("months")) query.set("months", months);
    }
    kept.write({ query: `${query}` });
    carecast.forgetPage("/compare");
    say(word(isThere ? "alreadyCompared" : "compared"), { extra: [make("a", { href: carecast.url("/compare") }, word("openComparison"))] });
  });

  function send() {
    clearTimeout(timer);
    const values = entries.flatMap((entry, index) => fields.map(({ key }) => [`${index + 1}.${key}`, entry[key]]));
    dash.set_props("compare-entries", { data: { ...Object.fromEntries(values), baseline: entries.indexOf(baseline) + 1 } });
  }

  function controlOf(entry, number, { key, label, options, unit, hint, follows, models }) {
    const id = `compare-${number}.${key}`;
    const problem = make("div", { id: `${id}-problem`, className: "problem", ariaLive: "polite" });
    if (models) {
      const place = make("div", { id });
      carecast.modelControls(place, id, models, entry[key], (value) => {
        [entry[key], edited] = [value, true];
        send();
      });
      return make("div", { className: "field", hidden: models.length < 2 }, make("label", { htmlFor: `${id}-list` }, label), place, problem);
    }
    const control = options
      ? make("select", { id, className: "form-select" }, ...options.map(({ value, label }) => make("option", { value }, label)))
      : make("input", { id, className: "form-control", autocomplete: "off" });
    control.value = entry[key];
    control.oninput = () => {
      entry[key] = control.value;
      edited = true;
      clearTimeout(timer);
      timer = setTimeout(send, options ? 0 : PAUSE_MS);
    };
    return make("div", { className: "field" },
      make("label", { htmlFor: id }, label),
      unit ? make("div", { className: "input-group" }, control, make("span", { className: "input-group-text" }, unit)) : control,
      follows ? make("small", { id: `comparison-hint-${number}.${key}` }) : hint ? make("small", {}, hint) : "",
      problem);
  }

  function cardOf(entry, index, open) {
    const [color, glyph] = marks[index];
    const mark = make("span", { className: "glyph", ariaHidden: true }, glyph);
    mark.style.color = color;
    const controls = (common) => fields.filter((field) => field.common === common).map((field) => controlOf(entry, index + 1, field));
    const makeBaseline = button(words.makeBaseline, () => rearrange(entries, entry, entry));
    const remove = button(word("remove"), () => replace(entries.filter((other) => other !== entry)));
    makeBaseline.disabled = entry === baseline;
    remove.disabled = entries.length === 1;
    return make("details", { id: `scenario-${index + 1}`, name: "scenario", className: "scenario", open },
      make("summary", {}, mark, make("span", { id: `comparison-name-${index + 1}` }), entry === baseline ? make("small", {}, words.baseline) : ""),
      make("div", { className: "actions" }, button(words.copy, () => copy(entry)), makeBaseline, remove),
      ...controls(true),
      make("details", { className: "fold" }, make("summary", {}, words.assumptions), ...controls(false)));
  }

  function draw(opened) {
    const list = document.getElementById("compare-list");
    list.replaceChildren(...entries.map((entry, index) => cardOf(entry, index, entry === opened)));
    list.querySelector("[open] > summary")?.focus();
  }

  function rearrange(list, newBaseline, opened) {
    [entries, baseline, edited] = [list, newBaseline, true];
    draw(opened);
    send();
  }

  function copy(entry) {
    if (entries.length >= given().mostEntries) throw new Refusal(word("comparisonFull"));
    const twin = { ...entry };
    rearrange([...entries, twin], baseline, twin);
  }

  // Anything that takes scenarios away can be undone.
  function replace(list, newBaseline = list.includes(baseline) ? baseline : list[0], text = word("removed")) {
    const before = [entries, baseline];
    rearrange(list, newBaseline);
    const undo = () => (rearrange(...before), document.getElementById("messages").replaceChildren());
    say(text, { extra: [button(word("undo"), undo)] });
  }

  onClick("#compare-add", () => copy({ ...baseline, name: "" }));
  onClick("#compare-strength", ({ dataset }) => {
    entries.forEach((entry, index) => {
      entry["quality-effect"] = document.getElementById(`compare-${index + 1}.quality-effect`).value = dataset.strength;
    });
    edited = true;
    send();
  });
  onClick(".preset", ({ value }) => {
    const [key, values] = presets[value];
    const list = values.map((each) => ({ ...baseline, name: "", [key]: each }));
    const withValue = (wanted) => list.find((entry) => entry[key] === wanted);
    replace(list, withValue(baseline[key]) ?? withValue(defaults[key]), words.replaced);
  });

  document.addEventListener("settings-replaced", ({ detail: { values } }) => {
    const { data } = values.get("compare-entries") ?? {};
    if (!data) return;
    clearTimeout(timer);
    const opened = [...document.querySelectorAll(".scenario")].findIndex((card) => card.open);
    const numbers = [...new Set(Object.keys(data).map((key) => Number.parseInt(key)).filter(Boolean))];
    entries = numbers.map((number) => Object.fromEntries(fields.map(({ key }) => [key, data[`${number}.${key}`]])));
    baseline = entries[data.baseline - 1];
    draw(entries[opened]);
  });

  carecast.startEditor = (description) => {
    ({ fields, defaults, marks, presets, words, entries } = structuredClone(description));
    baseline = entries[description.baseline];
    draw();
  };
})();
