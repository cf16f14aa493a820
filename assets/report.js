// The page /report: ordering and notes on screen, and the buttons for its files.
(() => {
  const { carecast } = window.dash_clientside;
  const { make, button, onClick, guarded, say, word } = carecast;
  const byId = (id) => document.getElementById(id);
  const rows = new Map(); // by item id, so that reordering redraws nothing
  let words;

  // Reads afresh, as another tab may have added something.
  function change(edit) {
    const report = carecast.report.read();
    edit(report);
    carecast.report.write(report);
    show();
  }
  const changeItem = (id, edit) =>
    change(({ items }) => {
      const index = items.findIndex((item) => item.id === id);
      if (index >= 0) edit(items[index], index, items);
    });
  const offerUndo = (undo) =>
    say(word("removed"), { extra: [button(word("undo"), () => (change(undo), byId("messages").replaceChildren()))], lasting: true });

  const field = (id, name, tag, properties) =>
    make("div", { className: "field" },
      make("label", { htmlFor: id }, name),
      make(tag, { id, className: "form-control", maxLength: 5000, ...properties }));

  function summaryOf({ question, answer, figures, table }) {
    const figure = ([name, value, detail]) =>
      make("div", {}, make("dt", {}, name), make("dd", { className: "value" }, value), make("dd", { className: "detail" }, detail));
    const row = (cells, at) => make("tr", {}, ...cells.map((text, column) => make(at && column ? "td" : "th", {}, text)));
    return make("div", { className: "summary" },
      make("h2", {}, question),
      ...answer.map((line) => make("p", {}, line)),
      table ? make("div", { className: "verdict" }, make("table", {}, make("thead", {}, row(table[0], 0)), make("tbody", {}, ...table.slice(1).map((cells) => row(cells, 1))))) : "",
      make("dl", { className: "key-figures" }, ...figures.map(figure)));
  }

  function rowOf({ id, name, figure, summary, assumptions, link, language }) {
    const move = (by) => ({ target }) => {
      changeItem(id, (_, index, items) => items.splice(index + by, 0, ...items.splice(index, 1)));
      target.focus();
      target.scrollIntoView({ block: "nearest" });
    };
    const remove = () =>
      changeItem(id, (item, index, items) => {
        items.splice(index, 1);
        offerUndo((report) => report.items.splice(index, 0, item));
      });
    const oninput = guarded(({ target }) => changeItem(id, (item) => (item.note = target.value)));
    const onchange = guarded(({ target }) => changeItem(id, (item) => (item.with_table = target.checked)));
    const { pathname, search, searchParams } = new URL(link);
    // Items of releases up to 0.2.0 name their language only in their link.
    const lang = language ?? searchParams.get("lang") ?? "en";
    const query = search.slice(1).split("&").filter((pair) => !pair.startsWith("lang=")).join("&");
    const side = make("div", { className: "side" },
      make("div", { className: "actions" },
        button(words.up, move(-1), "action up"),
        button(words.down, move(1), "action down"),
        button(word("remove"), remove, "action")),
      field(`note-${id}`, words.note, "textarea", { rows: 3, oninput }),
      figure ? make("label", {}, make("input", { type: "checkbox", onchange }), " ", words.withTable) : "",
      lang === document.documentElement.lang ? "" : make("p", { className: "other-language" }, words.otherLanguage),
      make("a", { href: carecast.url(pathname.match(/\/[^/]*$/)[0]) + (query && `?${query}`) }, words.source));
    const content = figure ? make("figure", { className: "chart", origin: { assumptions, link } }) : summaryOf(summary);
    if (figure) content.dataset.name = name;
    return make("li", { className: "panel" }, content, side);
  }

  function show() {
    const report = carecast.report.read();
    const fill = (control, value) => control.value === value || (control.value = value);
    fill(byId("report-title"), report.title);
    fill(byId("report-notes"), report.notes);
    const list = byId("report-items");
    const wanted = report.items.map((item) => rows.get(item.id) ?? rows.set(item.id, rowOf(item)).get(item.id));
    if (wanted.length !== list.children.length || wanted.some((row, index) => row !== list.children[index])) {
      list.replaceChildren(...wanted);
    }
    report.items.forEach((item, index) => {
      const row = wanted[index];
      fill(row.querySelector("textarea"), item.note);
      row.querySelector(".up").disabled = index === 0;
      row.querySelector(".down").disabled = index === wanted.length - 1;
      if (!item.figure) return;
      row.querySelector("[type=checkbox]").checked = item.with_table;
      carecast.showChart(row.firstChild, item.figure);
    });
    byId("report-empty").hidden = wanted.length > 0;
    for (const tool of byId("report-files").children) tool.disabled = !wanted.length;
  }

  carecast.startReport = (translated) => {
    words = translated;
    const edit = (key) => guarded(({ target }) => change((report) => (report[key] = target.value)));
    byId("report-fields").replaceChildren(
      field("report-title", words.title, "input", { placeholder: words.untitled, maxLength: 200, oninput: edit("title") }),
      field("report-notes", words.notes, "textarea", { rows: 6, oninput: edit("notes") }),
    );
    carecast.markPage();
    guarded(show)();
  };

  window.addEventListener("storage", guarded(() => byId("report-items") && show()));
  document.addEventListener("page-leaving", () => rows.clear());

  onClick("#report-files button", (tool) => {
    const report = carecast.report.read();
    return carecast.handOut(report, tool.value, `report ${report.title}`);
  });

  onClick("#report-clear", () => {
    const { key } = carecast.report;
    const before = localStorage.getItem(key);
    localStorage.removeItem(key);
    show();
    if (before) offerUndo((report) => Object.assign(report, JSON.parse(before)));
  });
})();
