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

  /**
   * A correction that is typed.
   * @param {ReadingView} view
   * @param {string} key
   * @param {string} name
   */
  function typed({ answers, correct }, key, name, placeholder = "") {
    const box = make("input", { className: "form-control", value: answers.get(key) ?? "", placeholder, autocomplete: "off" });
    box.onchange = () => correct({ [key]: box.value.trim() || null });
    return named(box, name);
  }

  /** @param {HTMLInputElement} box */
  const labelled = (box) => make("div", { className: box.matches(".formula") ? "wide" : "" }, box.ariaLabel ?? "", box);

  /**
   * The formula of a column. One that is given keeps the row that it was written for.
   * @param {ReadingView} view
   * @param {ReadSheet} sheet
   * @param {string} letter
   */
  function formulaOf(view, sheet, letter) {
    const start = `formula:${view.file.sheets.length > 1 ? `${sheet.name}!` : ""}${letter}`;
    const given = [...view.answers.keys()].find((key) => key.startsWith(start) && /^\d+$/.test(key.slice(start.length)));
    const row = given?.slice(start.length) ?? (sheet.headingRow || sheet.rows[0].number) + 1;
    const box = typed(view, `${start}${row}`, letter === sheet.nextLetter ? view.said("newFormula", row) : `${letter}: ${view.said("formula", row)}`, `=A${row}-B${row}`);
    // An emptied formula keeps its turn and its column while later ones may name them.
    const isLast = given === [...view.answers.keys()].findLast((key) => key.startsWith("formula:"));
    box.onchange = () => view.correct({ [`${start}${row}`]: box.value.trim() || (given && !isLast ? "" : null) });
    return Object.assign(box, { className: "form-control formula", spellcheck: false });
  }

  /** @param {ReadColumn} column */
  const nameOf = ({ heading, letter }) => (heading !== "formula" && heading) || `#${letter}`;

  /**
   * @param {ReadingView} view
   * @param {ReadSheet} sheet
   * @param {ReadColumn} column
   */
  function roleOf({ file, state, answers, said, correct, draw }, sheet, column) {
    /** @type {Labelled} */
    const other = column.role === "other" ? [["other", said("other")]] : [];
    const list = select([["none", said("none")], ...other, ...file.roles], column.role, (role) => {
      // A role that one column gets is taken from any other.
      const others = sheet.columns.filter((each) => each.role === role && role !== "none" && !file.repeated.includes(role));
      correct(Object.fromEntries([...others.map((each) => [`role:${nameOf(each)}`, "none"]), [`role:${nameOf(column)}`, role]]));
    });
    list.disabled = !sheet.isRead;
    const values = button(said("values"), () => {
      const place = values.closest("[id]");
      state.column = state.column === column.letter ? undefined : column.letter;
      draw();
      place?.querySelector("fieldset.values")?.scrollIntoView({ block: "nearest" });
    });
    const isCorrected = [...answers.keys()].some((key) => key === `keep:${nameOf(column)}` || key.startsWith(`means:${nameOf(column)}:`));
    Object.assign(values, { ariaExpanded: `${state.column === column.letter}`, className: isCorrected ? "tool corrected" : "tool" });
    const opener = sheet.isRead ? [named(values, said("valuesOf", column.letter))] : [];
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
   * @param {ReadSheet} sheet
   * @param {ReadColumn} column
   */
  function valuesOf(view, sheet, column) {
    const { file, answers, said, correct } = view;
    const key = `keep:${nameOf(column)}`;
    /** @type {[string, string, number?][]} */
    const values = column.values.length ? [...column.values] : [["(filled)", said("filled")]];
    values.push(["", said("empty")]);
    const kept = new Set(answers.get(key)?.split("|") ?? values.map(([word]) => word));
    const lines = values.map(([word, text, rows]) => {
      const box = tick(kept.has(word), (isKept) => {
        if (isKept) kept.add(word);
        else kept.delete(word);
        correct({ [key]: values.every(([each]) => kept.has(each)) ? null : [...kept].join("|") });
      });
      const [means, meanings] = [`means:${nameOf(column)}:${word}`, rows && file.meanings[column.role]];
      const list = meanings ? [select([["", said("asWritten")], ...meanings], answers.get(means) ?? "", (it) => correct({ [means]: it || null }))] : rows ? [typed(view, means, "", said("asWritten"))] : [];
      const label = make("label", {}, named(box, text), make("span", {}, text), make("small", {}, rows ? `${rows}` : ""));
      return make("div", {}, label, ...list.map((each) => named(each, said("meaningOf", text))));
    });
    const legend = make("legend", {}, said("valuesOf", column.letter), " ", make("small", {}, said("valuesHint")));
    const renamer = typed(view, `means:${nameOf(column)}:${column.headingWord}`, said("headingAs"), said("asWritten"));
    const fields = [...(column.headingWord ? [renamer] : []), typed(view, `split:#${column.letter}`, said("split")), formulaOf(view, sheet, column.letter)];
    const more = make("div", {}, ...fields.map(labelled));
    return make("fieldset", { className: "values" }, legend, more, make("div", {}, ...lines));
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
  function givenIn(view) {
    const { file, answers, said, correct } = view;
    const fields = Object.entries(file.given).map(([role, choices]) => {
      const [key, label] = [`give:${role}`, Object.fromEntries(file.roles)[role]];
      if (!choices.length) return make("label", {}, label, Object.assign(typed(view, key, label, said("asInFile")), { inputMode: "numeric" }));
      return make("label", {}, label, named(select([["", said("asInFile")], ...choices], answers.get(key) ?? "", (it) => correct({ [key]: it || null })), label));
    });
    return fields.length ? [make("fieldset", { className: "given" }, make("legend", {}, said("lacks")), make("div", {}, ...fields))] : [];
  }

  /**
   * Rows to leave out, columns to add, and other shapes of the table.
   * @param {ReadingView} view
   * @param {ReadSheet} sheet
   */
  function reshaping(view, sheet) {
    const { file, state, answers, said, correct } = view;
    const added = answers.get("add-column")?.split("|") ?? [];
    const adders = file.sources.filter(([source]) => source !== "sheet" || sheet.name).map(([source, text]) => {
      const box = tick(added.includes(source), (isOn) => correct({ "add-column": (isOn ? [...added, source] : added.filter((it) => it !== source)).join("|") || null }));
      return make("label", {}, named(box, said("add", text)), said("add", text));
    });
    const skipped = typed(view, file.sheets.length > 1 ? `skip-rows:${sheet.name}` : "skip-rows", said("skip"), said("skip"));
    // Every other correction names rows or columns that are then gone.
    const others = Object.fromEntries([...answers.keys()].map((key) => [key, null]));
    const turned = tick(answers.get("turn") === "yes", (isOn) => correct({ ...others, turn: isOn ? "yes" : null }));
    const shapers = [["stack", said("stack")], ["split-rows", said("splitRows")]].map(([key, name]) => {
      const box = typed(view, key, name);
      const earlier = Object.fromEntries(["turn", "stack", "split-rows", "use-sheets"].map((it) => [it, answers.get(it)]));
      box.onchange = () => {
        const value = box.value.trim();
        const place = key === "stack" && file.sheets.length > 1 && !value.includes("!") ? `${sheet.name}!` : "";
        correct({ ...others, ...earlier, [key]: value ? place + value : null });
      };
      return box;
    });
    const letters = [...answers.keys()].map((key) => /^formula:(?:(.+)!)?([A-Z]+)\d+$/.exec(key)).flatMap((it) => (it && (it[1] ?? sheet.name) === sheet.name ? [it[2]] : []));
    const formulas = [...letters.filter((it) => it !== state.column && it !== sheet.nextLetter), sheet.nextLetter].map((it) => formulaOf(view, sheet, it));
    const fields = make("div", {}, ...[...formulas, ...shapers].map(labelled));
    const ticks = make("div", { className: "below" }, ...adders, make("label", {}, named(turned, said("turn")), said("turn")));
    const fold = make("details", { className: "shapes", open: !!state.isUnfolded }, make("summary", {}, said("more")), fields, ticks);
    fold.ontoggle = () => (state.isUnfolded = fold.open);
    return make("div", { className: "below reshaping" }, skipped, fold);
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
      reshaping(view, sheet),
      ...(column ? [valuesOf(view, sheet, column)] : []),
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
    const formulas = /** @type {HTMLElement[]} */ ([...place.querySelectorAll(".shapes .formula")]);
    if (/^[A-Z]+: /.test(focused || "") && !place.contains(document.activeElement)) formulas.at(-1)?.focus(); // its column is gone
    // The refusal stands above the rows, out of sight of whoever types a formula under them.
    const refusal = place.parentElement?.querySelector(".refusal:not(.too-large)")?.cloneNode(true);
    if (refusal && [...answers.keys()].some((key) => /^(formula:|stack)/.test(key))) place.querySelector(".formula:focus, .shapes .form-control:focus")?.after(refusal);
  }

  new MutationObserver((changes) => {
    // The box of answers is set in the same step, and may come after.
    for (const place of new Set(changes.map(({ target }) => target))) setTimeout(() => place.isConnected && draw(/** @type {HTMLElement} */ (place)));
  }).observe(document.documentElement, { subtree: true, attributeFilter: ["data-reading"] });
})();
