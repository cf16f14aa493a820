// Lists the charts' notes and sources under "Limits and sources", each once. A chart shows one line of them.
(() => {
  const { carecast } = window.dash_clientside;
  /** @typedef {{ subtitle: string[], notes: string[], source: string }} ChartWords */

  function list() {
    const cards = [...document.querySelectorAll("main .chart")].filter((card) => !card.closest("[hidden]"));
    const words = /** @type {ChartWords[]} */ (cards.flatMap((card) => carecast.figureOf(card)?.layout.meta ?? []));
    const lines = new Set([...words.flatMap(({ subtitle }) => subtitle.slice(1)), ...words.flatMap(({ notes }) => notes), ...words.map(({ source }) => source)]);
    document.getElementById("chart-notes")?.replaceChildren(...[...lines].map((line) => carecast.make("li", {}, line)));
  }
  for (const event of ["results-shown", "charts-added"]) document.addEventListener(event, list);
})();
