// Charts that are folded away are left out of a page's results, and asked for once they are opened. See kit/screen.py.
(() => {
  const { carecast } = window.dash_clientside;
  const HEADER = "X-Carecast-Folded";
  /** @type {{ send: Send, isAsking?: boolean } | null} the request that the charts in view answer */
  let shown = null;

  // A presentation steps through all charts.
  const isFolded = (/** @type {Element} */ card) => Boolean(card.closest("details:not([open])")) && !document.body.matches(".presenting");
  const cards = () => [...document.querySelectorAll("main .chart")];
  /** @param {Element[]} leftOut */
  const without = (leftOut) => ({ [HEADER]: leftOut.map(({ id }) => id).join(" ") });

  carecast.lessFolded = (send) => send(without(cards().filter(isFolded)));
  carecast.awaitedCharts = () => cards().filter((card) => card.matches(".left-out") && !isFolded(card));

  carecast.showCharts = (charts, send) => {
    for (const [id, figure] of Object.entries(charts)) {
      const card = document.getElementById(id);
      if (!card) continue;
      card.classList.toggle("left-out", !figure);
      if (figure) carecast.showChart(card, figure);
      else carecast.dropChart(card);
    }
    if (send && Object.keys(charts).length) shown = { send };
    carecast.askForOpened();
  };

  carecast.askForOpened = async () => {
    const [request, awaited] = [shown, carecast.awaitedCharts()];
    if (!request || request.isAsking || !awaited.length) return;
    request.isAsking = true;
    const others = without(cards().filter((card) => !awaited.includes(card)));
    const view = await carecast.viewFrom("opened charts", () => request.send(others));
    request.isAsking = false;
    if (!view || request !== shown) return;
    for (const card of awaited) card.classList.remove("left-out"); // these settings may have no such chart
    carecast.showCharts(Object.fromEntries(Object.entries(view.charts).filter(([, figure]) => figure)));
    document.dispatchEvent(new Event("charts-added"));
  };

  document.addEventListener("toggle", () => carecast.askForOpened(), true);
  document.addEventListener("page-leaving", () => (shown = null));
})();
