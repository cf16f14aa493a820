// Keeps each chart card drawn at its width, and works its table view and its download.
(() => {
  const dash = (window.dash_clientside ??= {});
  const carecast = (dash.carecast ??= {});
  const EXPORT_WIDTH = 760; // at three times that, 300 dpi across an A4 page
  const EXPORT_SCALE = 3;
  // A map stays blank until Plotly has loaded a world outline, so it is given an empty, local one.
  const CONFIG = { displayModeBar: false, showSendToCloud: false, scrollZoom: false, topojsonURL: "/assets/map/" };
  const cards = new WeakMap(); // the figure and the width last drawn, by card
  const orders = new WeakMap(); // how the reader sorted the table

  const widthOf = (card) => (card.closest("details:not([open])") ? 0 : card.querySelector(".plot").clientWidth);

  const resizes = new ResizeObserver((entries) => entries.forEach(({ target }) => draw(target)));
  document.addEventListener("toggle", ({ target }) => target.querySelectorAll(".chart").forEach(draw), true);

  function draw(card) {
    const shown = cards.get(card);
    const width = shown && card.isConnected ? widthOf(card) : 0;
    if (!width || width === shown.width) return; // a folded chart is drawn when it is opened
    shown.width = width;
    const { title, subtitle } = shown.figure.layout.meta;
    const plot = card.querySelector(".plot");
    plot.setAttribute("aria-label", [title, ...subtitle].join(". "));
    showTable(card);
    const graph = plot.firstChild;
    const isNew = !graph.on;
    window.Plotly.react(graph, { ...carecast.frame(shown.figure, width), config: CONFIG });
    if (isNew) {
      graph.on("plotly_click", ({ points }) =>
        card.dispatchEvent(new CustomEvent("chart-click", { detail: points[0], bubbles: true })),
      );
    }
  }

  carecast.showChart = (card, figure) => {
    const text = JSON.stringify(figure);
    if (cards.get(card)?.text === text) return;
    if (!cards.has(card)) {
      card.append(...document.getElementById("chart-template").cloneNode(true).children);
      resizes.observe(card);
    }
    cards.set(card, { figure, text, width: 0 });
    draw(card);
  };

  function format(value, decimals, [point, group]) {
    if (value === null) return "";
    if (decimals === null) return String(value);
    const [whole, fraction] = Math.abs(value).toFixed(decimals).split(".");
    const digits = whole.replace(/\B(?=(\d{3})+$)/g, group) + (fraction ? point + fraction : "");
    return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
  }

  function showTable(card) {
    const open = card.classList.contains("with-table");
    card.querySelector(".tool[value=table]").setAttribute("aria-expanded", open);
    if (!open) return;
    const { meta, separators } = cards.get(card).figure.layout;
    const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
    const { column, sign } = orders.get(card) ?? {};
    const by = meta.table[column]?.values;
    const rows = [...(meta.table[0]?.values.keys() ?? [])];
    if (by) rows.sort((a, b) => sign * (typeof by[a] === "string" ? by[a].localeCompare(by[b]) : by[a] - by[b]));

    const table = make("table");
    const head = table.createTHead().insertRow();
    const body = table.createTBody();
    meta.table.forEach(({ name, values, decimals }, index) => {
      const className = decimals === null ? "text" : "";
      const heading = head.appendChild(make("th", { scope: "col", className }));
      if (index === column) heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      heading.appendChild(make("button", { type: "button", textContent: name })).onclick = () => {
        orders.set(card, { column: index, sign: index === column ? -sign : className ? 1 : -1 });
        showTable(card);
        card.querySelectorAll("th button")[index].focus();
      };
      rows.forEach((row, place) => {
        const textContent = format(values[row], decimals, separators);
        (body.rows[place] ?? body.insertRow()).append(make("td", { textContent, className }));
      });
    });
    card.querySelector(".numbers").replaceChildren(table);
  }

  function fileName(card, extension) {
    const words = `carecast ${card.id} ${cards.get(card).figure.layout.meta.subtitle.at(-1)}`;
    const letters = words.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
    return `${letters.match(/[a-z0-9]+/g).join("-").slice(0, 120)}.${extension}`;
  }

  async function download(card) {
    const figure = carecast.frame(cards.get(card).figure, EXPORT_WIDTH, { forExport: true });
    figure.config = CONFIG;
    const { width, height } = figure.layout;
    const href = await window.Plotly.toImage(figure, { format: "png", width, height, scale: EXPORT_SCALE });
    Object.assign(document.createElement("a"), { href, download: fileName(card, "png") }).click();
  }

  document.addEventListener("click", ({ target }) => {
    const tool = target.closest(".tool")?.value;
    const card = target.closest(".chart");
    if (!tool || !cards.has(card)) return;
    if (tool === "png") download(card);
    if (tool === "table") {
      card.classList.toggle("with-table");
      showTable(card);
    }
  });
})();
