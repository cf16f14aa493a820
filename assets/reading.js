// A file's first rows under their roles. Each correction is an answer, as in data/reading/corrections.py.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { make, button } = carecast;
  /** @type {WeakMap<HTMLElement, ReadingView["state"]>} */
  const states = new WeakMap();

  /**
   * Names a control, also so that it has the focus again after the next reading.
   * @template {HTMLElement} Control
   * @param {Control} control
   * @param {string} name
   */
  const named = (control, name) => Object.assign(control, { ariaLabel: name });

  /**
   * @param {Labelled} choices
   * @param {string} value
   * @param {(value: string) => void} choose
   */
  function select(choices, value, choose) {
    const list = make("select", { className: "form-select" }, ...choices.map(([key, text]) => new Option(text, key)));
    list.value = value;
    list.onchange = () => choose(list.value);
    return list;
  }

  /**
   * @param {boolean} checked
   * @param {(checked: boolean) => void} change
   */
  function tick(checked, change) {
    const box = make("input", { type: "checkbox", className: "form-check-input", checked });
    box.onchange = () => change(box.checked);
    return box;
  }

  /** @param {ReadColumn} column */
  const nameOf = ({ heading, letter }) => heading || `#${letter}`;

  /**
   * @param {ReadingView} view
   * @param {ReadSheet} sheet
   * @param {ReadColumn} column
   */
  function roleOf({ file, state, answers, said, correct, draw }, sheet, column) {
    const list = select([["none", said("none")], ...file.roles], column.role, (role) => {
      // A role that one column gets is taken from any other.
      const others = sheet.columns.filter((each) => each.role === role && role !== "none" && !file.repeated.includes(role));
      correct(Object.fromEntries([...others.map((each) => [`role:${nameOf(each)}`, "none"]), [`role:${nameOf(column)}`, role]]));
    });
    list.disabled = !sheet.isRead;
    const values = button(said("values"), () => {
      state.column = state.column === column.letter ? undefined : column.letter;
      draw();
    });
    const isCorrected = [...answers.keys()].some((key) => key === `keep:${nameOf(column)}` || key.startsWith(`means:${nameOf(column)}:`));
    Object.assign(values, { ariaExpanded: `${state.column === column.letter}`, className: isCorrected ? "tool corrected" : "tool" });
    const opener = sheet.isRead && (column.values.length || column.headingWord) ? [named(values, said("valuesOf", column.letter))] : [];
    const className = column.role === "none" ? "" : "used";
    return make("th", { scope: "col", className }, make("div", {}, column.letter, ...opener), named(list, said("roleOf", column.letter)));
  }

  /**
   * @param {ReadingView} view
   * @param {ReadSheet} sheet
   */
  function tableOf(view, sheet) {
    const { said, correct } = view;
    const table = make("table");
    const corner = [said("row"), said("leftOut")].map((text) => make("th", { scope: "col" }, text));
    table.createTHead().insertRow().append(...corner, ...sheet.columns.map((column) => roleOf(view, sheet, column)));
    const body = table.createTBody();
    for (const { number, follows, cells, reason } of sheet.rows) {
      if (!follows) body.insertRow().append(make("td", { colSpan: sheet.columns.length + 2, className: "gap" }, "⋮"));
      const isHeading = number === sheet.headingRow;
      const choose = named(button(`${number}`, () => correct({ "heading-row": `${number}`, shape: null })), said("asHeadings", number));
      Object.assign(choose, { title: choose.ariaLabel, disabled: !sheet.isRead });
      const row = Object.assign(body.insertRow(), { className: isHeading ? "headings" : reason ? "left-out" : "" });
      row.append(make("th", { scope: "row" }, choose), make("td", { className: "reason" }, isHeading ? "" : reason));
      row.append(...cells.map((text, at) => make("td", { className: sheet.columns[at].role === "none" ? "" : "used", title: text }, text)));
    }
    return named(make("div", { className: "rows", role: "region", tabIndex: 0 }, table), said("title"));
  }

  /**
   * Which values of a column count, and what each means.
   * @param {ReadingView} view
   * @param {ReadColumn} column
   */
  function valuesOf({ file, answers, said, correct }, column) {
    const key = `keep:${nameOf(column)}`;
    /** @type {[string, string, number?][]} */
    const values = column.values.length ? [...column.values, ["", said("empty")]] : [];
    const kept = new Set(answers.get(key)?.split("|") ?? values.map(([word]) => word));
    const lines = values.map(([word, text, rows]) => {
      const box = tick(kept.has(word), (isKept) => {
        if (isKept) kept.add(word);
        else kept.delete(word);
        correct({ [key]: values.every(([each]) => kept.has(each)) ? null : [...kept].join("|") });
      });
      const [means, meanings] = [`means:${nameOf(column)}:${word}`, word && file.meanings[column.role]];
      const list = meanings ? [select([["", said("asWritten")], ...meanings], answers.get(means) ?? "", (it) => correct({ [means]: it || null }))] : [];
      const label = make("label", {}, named(box, text), make("span", {}, text), make("small", {}, rows ? `${rows}` : ""));
      return make("div", {}, label, ...list.map((each) => named(each, said("meaningOf", text))));
    });
    const legend = make("legend", {}, said("valuesOf", column.letter), " ", make("small", {}, lines.length ? said("valuesHint") : ""));
    const renaming = `means:${nameOf(column)}:${column.headingWord}`;
    const heading = make("input", { className: "form-control", value: answers.get(renaming) ?? "", placeholder: said("asWritten"), autocomplete: "off" });
    heading.onchange = () => correct({ [renaming]: heading.value.trim() || null });
    const renamer = column.headingWord ? [make("div", {}, make("div", {}, said("headingAs"), named(heading, said("headingAs"))))] : [];
    return make("fieldset", { className: "values" }, legend, make("div", {}, ...lines), ...renamer);
  }

  /**
   * @param {ReadingView} view
   * @param {ReadSheet} shown
   */
  function sheetsOf({ file, state, said, correct, draw }, shown) {
    const tabs = file.sheets.map((sheet) => {
      const box = tick(sheet.isRead, (isRead) => {
        const read = file.sheets.filter((each) => (each === sheet ? isRead : each.isRead));
        correct({ "use-sheets": read.map(({ name }) => name).join("/"), shape: null });
      });
      box.disabled = sheet.isRead && file.sheets.filter(({ isRead }) => isRead).length < 2;
      const show = button(sheet.name, () => {
        Object.assign(state, { sheet: sheet.name, column: undefined });
        draw();
      });
      show.ariaPressed = `${sheet === shown}`;
      return make("span", {}, named(box, said("read", sheet.name)), named(show, sheet.name));
    });
    return make("div", { className: "sheets" }, ...tabs);
  }

  /** @param {ReadingView} view */
  function givenIn({ file, answers, said, correct }) {
    const fields = Object.entries(file.given).map(([role, choices]) => {
      const [key, label] = [`give:${role}`, Object.fromEntries(file.roles)[role]];
      const value = answers.get(key) ?? "";
      const give = (/** @type {string} */ text) => correct({ [key]: text.trim() || null });
      const box = make("input", { className: "form-control", value, placeholder: said("asInFile"), inputMode: "numeric", autocomplete: "off" });
      box.onchange = () => give(box.value);
      return make("label", {}, label, named(choices.length ? select([["", said("asInFile")], ...choices], value, give) : box, label));
    });
    return fields.length ? [make("fieldset", { className: "given" }, make("legend", {}, said("lacks")), make("div", {}, ...fields))] : [];
  }

  /** @param {ReadingView} view */
  function partsOf(view) {
    const { file, state, answers, said, correct } = view;
    const sheet = file.sheets.find(({ name }) => name === (state.sheet ?? file.first)) ?? file.sheets[0];
    const column = sheet.columns.find(({ letter }) => letter === state.column && sheet.isRead);
    const unheaded = tick(answers.get("heading-row") === "0", (isOn) => correct({ "heading-row": isOn ? "0" : null, shape: null }));
    const reset = button(said("reset"), () => correct(Object.fromEntries([...answers.keys()].map((key) => [key, null]))));
    reset.disabled = !answers.size;
    const { offers, keeping } = carecast.savedCorrections(view);
    return [
      ...offers,
      make("p", {}, make("strong", {}, said("title")), " ", make("small", {}, said("hint"))),
      ...(file.sheets.length > 1 ? [sheetsOf(view, sheet)] : []),
      tableOf(view, sheet),
      make("div", { className: "below" }, make("small", {}, said("rows", sheet.size)), make("label", {}, named(unheaded, said("noHeadings")), said("noHeadings")), reset),
      ...(column ? [valuesOf(view, column)] : []),
      ...givenIn(view),
      ...keeping,
    ];
  }

  /** @param {HTMLElement} place */
  function draw(place) {
    if (!place.dataset.reading) {
      states.delete(place);
      return place.replaceChildren();
    }
    /** @type {ReadFile} */
    const file = JSON.parse(place.dataset.reading);
    const box = /** @type {HTMLInputElement} */ (document.getElementById(place.dataset.for ?? ""));
    const answers = new URLSearchParams(box.value);
    const state = states.get(place) ?? {};
    states.set(place, state);
    /** @type {ReadingView} */
    const view = {
      file,
      answers,
      state,
      said: (key, name = "") => file.words[key].replace("{name}", () => `${name}`),
      draw: () => draw(place),
      correct(changes) {
        for (const [key, value] of Object.entries(changes)) {
          if (value === null) answers.delete(key);
          else answers.set(key, value);
        }
        dash.set_props(box.id, { value: `${answers}` });
      },
    };
    const focused = place.contains(document.activeElement) && document.activeElement?.ariaLabel;
    const scrolled = place.querySelector(".rows")?.scrollLeft ?? 0;
    place.replaceChildren(...partsOf(view));
    place.querySelector(".rows")?.scrollTo(scrolled, 0);
    [...place.querySelectorAll("input, select, button")].forEach((each) => {
      if (focused && each.ariaLabel === focused && each instanceof HTMLElement) each.focus({ preventScroll: true });
    });
  }

  new MutationObserver((changes) => {
    // The box of answers is set in the same step, and may come after.
    for (const place of new Set(changes.map(({ target }) => target))) setTimeout(() => place.isConnected && draw(/** @type {HTMLElement} */ (place)));
  }).observe(document.documentElement, { subtree: true, attributeFilter: ["data-reading"] });
})();
