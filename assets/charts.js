// Keeps each chart card drawn at its width, and works its table view.
(() => {
  const { carecast } = window.dash_clientside;
  const { make, onClick } = carecast;
  const cards = new WeakMap(); // the figure, and the size last drawn
  // Without `typesetMath: false`, a name with two dollar signs would be taken for a formula.
  carecast.CONFIG = {
    displayModeBar: false, showSendToCloud: false, scrollZoom: false, typesetMath: false,
  };

  const STAGE_PADDING = 26;
  const spaces = new WeakMap(); // kept until a card changes size: measuring it lays the page out afresh
  const resized = (card) => {
    spaces.delete(card);
    draw(card);
  };
  const resizes = new ResizeObserver((entries) => entries.forEach(({ target }) => resized(target)));
  document.addEventListener("toggle", ({ target }) => target.querySelectorAll(".chart").forEach(resized), true);

  document.addEventListener("page-leaving", () => {
    resizes.disconnect();
    document.querySelectorAll(".js-plotly-plot").forEach((graph) => window.Plotly.purge(graph));
  });

  function draw(card) {
    const shown = cards.get(card);
    // A folded or hidden chart is drawn when it comes into view.
    if (!shown || !card.isConnected || card.closest("details:not([open])")) return;
    if (!carecast.canDraw(shown.figure)) return carecast.readyFor(shown.figure).then(() => draw(card));
    const plot = card.querySelector(".plot");
    const { title, subtitle } = shown.figure.layout.meta;
    Object.assign(card.dataset, { title, about: [...subtitle, shown.figure.layout.meta.source].join("\n") });
    let { width, zoom } = spaces.get(card) ?? {
      width: plot.clientWidth,
      zoom: Number(getComputedStyle(plot).getPropertyValue("--zoom")),
    };
    // A chart that is presented alone fills the screen's height.
    const room = card.matches(".staged") ? card.clientHeight - STAGE_PADDING : 0;
    if (width && !room) spaces.set(card, { width, zoom });
    const size = `${width} ${zoom} ${room}`;
    if (shown.size === size) return;
    if (room) showTable(card);
    if (room) width = plot.clientWidth;
    if (!width) return;
    shown.size = size;
    plot.setAttribute("aria-label", [title, ...subtitle].map((line) => line.replace(/\.$/, "")).join(". "));
    const brief = !room && Boolean(document.getElementById("chart-notes"));
    const framed = () => carecast.frame(carecast.cartesian(shown.figure), Math.floor(width / zoom), { brief });
    if (room) zoom = Math.max(1, Math.min(width / 700, room / framed().layout.height, 2.5));
    const figure = framed();
    if (room) figure.layout.height = Math.max(Math.floor(room / zoom), 0.75 * figure.layout.height);
    plot.style.height = `${figure.layout.height * zoom}px`;
    const graph = plot.firstChild;
    graph.style.transform = `scale(${zoom})`;
    const isNew = !graph.on;
    const wordless = carecast.withoutWords(figure);
    const plotted = JSON.stringify(wordless);
    if (isNew || graph.plotted !== plotted) window.Plotly.react(graph, { ...wordless, config: carecast.CONFIG });
    graph.plotted = plotted;
    carecast.showWords(graph, figure);
    showTable(card);
    if (isNew) {
      graph.on("plotly_click", ({ points }) =>
        card.dispatchEvent(new CustomEvent("chart-click", { detail: points[0], bubbles: true })),
      );
    }
  }

  carecast.figureOf = (card) => cards.get(card)?.figure;

  carecast.showChart = (card, figure) => {
    const text = JSON.stringify(figure);
    if (cards.get(card)?.text === text) return;
    if (!cards.has(card)) {
      card.append(...document.getElementById("chart-template").cloneNode(true).children);
      resizes.observe(card);
    }
    cards.set(card, { figure, text });
    draw(card);
  };

  carecast.dropChart = (card) => {
    if (!cards.delete(card)) return;
    card.querySelectorAll(".js-plotly-plot").forEach((graph) => window.Plotly.purge(graph));
    card.replaceChildren();
  };

  function format(value, { decimals, signed }, [point, group]) {
    if (value === null) return "";
    if (decimals === null) return String(value);
    const unit = 10 ** Math.max(-decimals, 0);
    const size = decimals < 0 ? Math.round(Math.abs(value) / unit) * unit : Math.abs(value);
    const [whole, fraction] = size.toFixed(Math.max(decimals, 0)).split(".");
    const digits = whole.replace(/\B(?=(\d{3})+$)/g, group) + (fraction ? point + fraction : "");
    if (!/[1-9]/.test(digits)) return digits;
    return (value < 0 ? "−" : signed ? "+" : "") + digits;
  }

  function opening(text, place) {
    if (!place || !carecast.control("canton")) return text;
    const link = make("button", { type: "button", className: "opens" }, text);
    link.dataset.place = place;
    return link;
  }

  // `data-sort` is a column's number from 1, negative for a falling order.
  function showTable(card) {
    const open = card.classList.contains("with-table");
    card.querySelector(".tool[value=table]").setAttribute("aria-expanded", open);
    if (!open) return;
    const { meta, separators } = cards.get(card).figure.layout;
    const sort = Number(card.dataset.sort);
    const by = meta.table[Math.abs(sort) - 1]?.values;
    const rows = [...(meta.table[0]?.values.keys() ?? [])];
    const compare = (a, b) => (typeof by[a] === "string" ? by[a].localeCompare(by[b]) : by[a] - by[b]);
    if (by) rows.sort((a, b) => Math.sign(sort) * compare(a, b));

    // A table of the same shape only gets its new figures, so that it keeps the focus and is laid out sooner.
    const shape = JSON.stringify([sort, rows, meta.table.map(({ name, decimals, opens }) => [name, decimals, opens])]);
    const shown = card.querySelector(".numbers table");
    if (shown?.shape === shape) {
      const texts = rows.flatMap((row) => meta.table.map((column) => format(column.values[row], column, separators)));
      shown.querySelectorAll("td").forEach((cell, at) => ((cell.firstElementChild ?? cell).textContent = texts[at]));
      return;
    }
    const table = make("table", { shape });
    const head = table.createTHead().insertRow();
    const body = table.createTBody();
    meta.table.forEach((column, index) => {
      const className = column.decimals === null ? "text" : "";
      const sorted = Math.abs(sort) === index + 1;
      const onclick = () => {
        card.dataset.sort = sorted ? -sort : (className ? 1 : -1) * (index + 1);
        showTable(card);
        card.querySelectorAll("th button")[index].focus();
      };
      const ariaSort = sorted ? (sort > 0 ? "ascending" : "descending") : null;
      head.append(make("th", { scope: "col", className, ariaSort }, make("button", { onclick }, column.name)));
      rows.forEach((row, place) => {
        const text = format(column.values[row], column, separators);
        (body.rows[place] ?? body.insertRow()).append(make("td", { className }, opening(text, column.opens?.[row])));
      });
    });
    card.querySelector(".numbers").replaceChildren(table);
  }

  onClick(".chart .tool[value=table]", (tool) => {
    const card = tool.closest(".chart");
    card.classList.toggle("with-table");
    showTable(card);
  });
})();
