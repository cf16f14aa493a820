// Keeps each chart card drawn at its width, and works its table view and its download.
(() => {
  const dash = (window.dash_clientside ??= {});
  const carecast = (dash.carecast ??= {});
  const EXPORT_WIDTH = 760; // at three times that, 300 dpi across an A4 page
  const EXPORT_SCALE = 3;
  const cards = new WeakMap(); // the figure and the width last drawn, by card

  const widthOf = (card) => (card.closest("details:not([open])") ? 0 : card.querySelector(".plot").clientWidth);

  const resizes = new ResizeObserver((entries) => entries.forEach(({ target }) => redraw(target)));
  document.addEventListener("toggle", ({ target }) => target.querySelectorAll(".chart").forEach(redraw), true);

  function redraw(card) {
    const width = card.isConnected && cards.has(card) ? widthOf(card) : 0;
    if (width && width !== cards.get(card).width) {
      dash.set_props({ chart: card.id, part: "width" }, { data: [width, performance.now()] });
    }
  }

  carecast.drawChart = (figure) => {
    const card = document.getElementById(dash.callback_context.outputs_list.id.chart);
    if (!figure || !card) return dash.no_update;
    if (!cards.has(card)) resizes.observe(card);
    const width = widthOf(card);
    cards.set(card, { figure, width });
    if (!width) return dash.no_update; // folded away: it is drawn when opened
    const { title, subtitle } = figure.layout.meta;
    const plot = card.querySelector(".plot");
    plot.setAttribute("role", "img");
    plot.setAttribute("aria-label", [title, ...subtitle].join(". "));
    card.classList.add("drawn");
    showTable(card);
    return carecast.frame(figure, width);
  };

  function format(value, decimals, [point, group]) {
    if (value === null) return "";
    if (decimals === null) return value;
    const [whole, fraction] = Math.abs(value).toFixed(decimals).split(".");
    const digits = whole.replace(/\B(?=(\d{3})+$)/g, group) + (fraction ? point + fraction : "");
    return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
  }

  function showTable(card) {
    const open = card.classList.contains("with-table");
    card.querySelector("[data-tool=table]").setAttribute("aria-expanded", open);
    if (!open) return;
    const { meta, separators } = cards.get(card).figure.layout;
    const table = document.createElement("table");
    const head = table.createTHead().insertRow();
    const body = table.createTBody();
    for (const { name, values, decimals } of meta.table) {
      const className = decimals === null ? "text" : "";
      head.append(Object.assign(document.createElement("th"), { textContent: name, scope: "col", className }));
      values.forEach((value, row) => {
        const cell = (body.rows[row] ?? body.insertRow()).insertCell();
        Object.assign(cell, { textContent: format(value, decimals, separators), className });
      });
    }
    card.querySelector(".numbers").replaceChildren(table);
  }

  function fileName(card, extension) {
    const words = `carecast ${card.id} ${cards.get(card).figure.layout.meta.subtitle.at(-1)}`;
    const letters = words.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
    return `${letters.match(/[a-z0-9]+/g).join("-").slice(0, 120)}.${extension}`;
  }

  async function download(card) {
    const figure = carecast.frame(cards.get(card).figure, EXPORT_WIDTH, { forExport: true });
    const { width, height } = figure.layout;
    const href = await window.Plotly.toImage(figure, { format: "png", width, height, scale: EXPORT_SCALE });
    Object.assign(document.createElement("a"), { href, download: fileName(card, "png") }).click();
  }

  document.addEventListener("click", ({ target }) => {
    const tool = target.closest("[data-tool]")?.dataset.tool;
    const card = target.closest(".chart");
    if (!tool || !cards.has(card)) return;
    if (tool === "png") download(card);
    if (tool === "table") {
      card.classList.toggle("with-table");
      showTable(card);
    }
  });
})();
