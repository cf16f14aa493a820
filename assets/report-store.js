// Collects charts and answers for the report, in this browser's storage. Each item keeps its figure,
// so it shows the same numbers whatever later happens to the server or its populations.
(() => {
  const { carecast } = window.dash_clientside;
  const { Refusal, make, onClick, say, word, given, stored, requireValid } = carecast;
  const isItem = (item) => typeof item.link === "string" && (item.summary || item.figure.layout.meta.table);
  const report = stored("report", 1, { title: "", notes: "", items: [] }, ({ items }) => items.every(isItem));
  carecast.report = report;

  const contentOf = ({ figure, summary, assumptions }) => JSON.stringify([figure, summary, assumptions]);

  function add(items) {
    const now = report.read();
    const fresh = items.filter((item) => !now.items.some((other) => contentOf(other) === contentOf(item)));
    if (now.items.length + fresh.length > given().mostItems) throw new Refusal(word("reportFull"));
    const id = () => crypto.getRandomValues(new Uint32Array(2)).join("-");
    now.items.push(...fresh.map((item) => ({ id: id(), note: "", with_table: true, language: document.documentElement.lang, ...item })));
    report.write(now);
    return fresh.length;
  }

  const chartItem = (card) => ({ name: card.id, figure: carecast.figureOf(card), ...carecast.originOf(card) });
  // A `reading` shows a file's own rows, which may be about residents. No report takes any of it.
  const isShown = (element) => !element.closest("[hidden], details:not([open]), .reading");
  function textOf(element) {
    const copy = element.cloneNode(true);
    for (const part of copy.querySelectorAll(".reading, .mark")) part.remove();
    return copy.textContent;
  }

  function summaryItem(section) {
    const shown = (selector) => [...section.querySelectorAll(selector)].filter(isShown);
    const texts = (selector) => shown(selector).map(textOf);
    const cells = (selector) => shown(selector).map(({ children }) => [...children].filter(isShown).map(textOf));
    const summary = {
      question: texts("h1, h2")[0],
      answer: texts(".answer, .verdict .rules li, .sentences li"),
      figures: shown(".key-figures > div").map(({ children }) => [...children].map((part) => (part.matches(".reading") ? "" : textOf(part)))),
      caveats: texts(".basis > p, .results .aside, .caveats li"),
    };
    const table = cells(".verdict tr");
    if (table.length) summary.table = table;
    return { summary, ...carecast.originOf(section) };
  }

  onClick(".chart .tool[value=report]", (tool) => {
    requireValid();
    const isNew = add([chartItem(tool.closest(".chart"))]);
    say(word(isNew ? "added" : "alreadyThere"), { extra: [make("a", { href: carecast.url("/report") }, word("openReport"))] });
  });

  // While all its charts are hidden, a section only says what to do to get them.
  function hasResults(section) {
    const [charts, answers] = [".chart, .key-figures", ".answer"].map((selector) => [...section.querySelectorAll(selector)]);
    return charts.length ? charts.some((each) => !each.closest("[hidden], .reading")) : answers.some(isShown);
  }

  carecast.itemsOfPage = () =>
    [...document.querySelectorAll(".page")].filter(isShown).filter(hasResults).flatMap((section) => [
      summaryItem(section),
      ...[...section.querySelectorAll(".chart")].filter((card) => isShown(card) && carecast.figureOf(card)).map(chartItem),
    ]);

  onClick("#report-page", () => {
    requireValid();
    const items = carecast.itemsOfPage();
    if (!items.length) throw new Refusal(word("nothingToExport"));
    add(items);
    return carecast.go("/report");
  });
})();
