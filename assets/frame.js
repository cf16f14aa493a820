// Places a chart's words (layout.meta, see components/charts) around its plot, broken
// into lines for a given width. The screen and the exports both use it.
(() => {
  const { carecast } = window.dash_clientside;
  const INK = "#1b2a38";
  const MUTED = "#566573";
  const LINE = 1.3; // Plotly's line height
  const ruler = document.createElement("canvas").getContext("2d");

  // Groups `pieces` into lines no wider than `width`.
  function pack(pieces, width, textOf) {
    const lines = [];
    for (const piece of pieces) {
      const line = lines.at(-1);
      if (line && ruler.measureText(textOf([...line, piece])).width <= width) line.push(piece);
      else lines.push([piece]);
    }
    return lines;
  }

  // Breaks at " · " where it can, then between words, and inside a word only if it must.
  function wrap(text, width, separators = [" · ", " ", ""]) {
    if (!separators.length || ruler.measureText(text).width <= width) return [text];
    const [separator, ...finer] = separators;
    const joined = (pieces) => pieces.join(separator);
    return pack(text.split(separator), width, joined).flatMap((line) =>
      wrap(joined(line), width, finer),
    );
  }

  // Small multiples in even rows, as many across as fit. Gives the height of them all.
  function layOutPanels(data, layout, { panels, height }, width) {
    const [ACROSS, BETWEEN, NARROWEST] = [22, 34, 130];
    const rows = Math.ceil(panels.length / Math.max(1, Math.min(5, Math.floor(width / NARROWEST))));
    const columns = Math.ceil(panels.length / rows);
    const step = (width + ACROSS) / columns;
    ruler.font = `700 12px ${layout.font.family}`;
    const titles = panels.map((title) => wrap(title, step - 8).map(carecast.plain));
    const head = 6 + 12 * LINE * Math.max(...titles.map((lines) => lines.length));
    const total = rows * (head + height + BETWEEN) - BETWEEN;
    const { xaxis, yaxis } = layout;
    const axis = (letter, index) => letter + (index ? index + 1 : "");
    layout.annotations = titles.map((lines, index) => {
      const left = ((index % columns) * step) / width;
      const top = 1 - (Math.floor(index / columns) * (head + height + BETWEEN) + head) / total;
      const inLastRow = index >= (rows - 1) * columns;
      layout[axis("xaxis", index)] = {
        ...xaxis,
        title: inLastRow ? xaxis.title : {},
        nticks: 4,
        anchor: axis("y", index),
        domain: [left, Math.min(1, left + (step - ACROSS) / width)],
      };
      layout[axis("yaxis", index)] = {
        ...yaxis,
        showticklabels: index % columns === 0,
        ...(index && layout[axis("yaxis", index)]), // a panel with a scale of its own
        anchor: axis("x", index),
        domain: [Math.max(0, top - height / total), top],
      };
      return {
        text: lines.join("<br>"), font: { weight: 700 }, x: left, y: top, yshift: 3, borderpad: 0,
        xref: "paper", yref: "paper", xanchor: "left", yanchor: "bottom", align: "left", showarrow: false,
      };
    });
    for (const trace of data) Object.assign(trace, { xaxis: axis("x", trace.meta), yaxis: axis("y", trace.meta) });
    return total;
  }

  carecast.frame = (figure, width, { forExport = false, bare = false, brief = false } = {}) => {
    const { meta, ...rest } = figure.layout;
    const layout = structuredClone(rest);
    const pad = forExport && !bare ? 20 : 2;
    const room = width - 2 * pad - 6;
    const margin = layout.margin;
    margin.l += pad;
    margin.r += pad;

    const block = (size, weight, color, makeLines, extra = 0) => {
      ruler.font = `${weight} ${size}px ${layout.font.family}`;
      const lines = makeLines();
      const height = lines.length ? lines.length * size * LINE + 5 + extra : 0;
      return { lines, font: { size, weight, color }, leading: LINE, inset: extra, height };
    };
    const paragraphs = (texts) => () => texts.flatMap((text) => wrap(text, room)).map((line) => [line]);
    const gap = "\u00a0".repeat(2);
    const legend = () =>
      pack(meta.legend, room, (items) => items.map(([name, , glyph]) => `${glyph}\u00a0\u00a0${name}`).join(gap)).map(
        (items) =>
          items
            .flatMap(([name, color, glyph]) => [gap, { glyph, color, size: glyph === "■" ? 17 : 14 }, `\u00a0${name}`])
            .slice(1),
      );
    const foot = forExport
      ? [...meta.notes, ...meta.caveats, `${meta.source} ${meta.version}`]
      : [...meta.notes, meta.source];
    // On a page, the whole pieces that fit a line. The rest stands under "Limits and sources".
    const briefly = (pieces, separator) => () => {
      const [kept, ...others] = pack(pieces.filter(Boolean), room - 14, (line) => line.join(separator));
      return paragraphs(kept ? [kept.join(separator) + (others.length ? "\u00a0…" : "")] : [])();
    };
    // What is shown and whose it is each get a line, where one does not hold both.
    const subtitle = () =>
      (wrap(meta.subtitle.join(" · "), room).length > 1 ? meta.subtitle : [meta.subtitle.join(" · ")])
        .slice(0, 2)
        .flatMap((line) => briefly(line.split(" · "), " · ")());
    const [source, ...sources] = meta.source.split("; ");
    const note = [[...meta.notes.slice(0, 1), source].join(" "), ...sources];
    const above = [
      block(forExport ? 19 : 16, 700, INK, paragraphs(bare ? [] : [meta.title])),
      block(12, 400, MUTED, brief ? subtitle : paragraphs(bare ? [] : meta.subtitle)),
      block(12, 400, INK, legend, 4),
    ].filter(({ height }) => height);
    const below = block(11, 400, MUTED, brief ? briefly(note, "; ") : paragraphs(bare ? [] : foot));

    const place = (part, y, yshift) => ({ ...part, y, yshift, xshift: pad - margin.l });
    const words = [place(below, 0, -margin.b - 4)];
    for (const part of above.reverse()) {
      margin.t += part.height;
      words.unshift(place(part, 1, margin.t));
    }
    margin.t += pad;
    margin.b += below.height + 4 + pad;
    margin.autoexpand = false;
    // A label that starts at the plot's left edge is broken into lines, like the other words.
    ruler.font = `400 12px ${layout.font.family}`;
    const labels = (layout.annotations ?? []).filter((label) => label.name === "row");
    for (const label of labels) label.text = wrap(label.text, room - 8).join("<br>");
    const extra = labels.length * 17 * (Math.max(1, ...labels.map(({ text }) => text.split("<br>").length)) - 1) * 1.6;
    const data = structuredClone(figure.data);
    const plotHeight = meta.panels.length
      ? layOutPanels(data, layout, meta, width - margin.l - margin.r)
      : extra + meta.height * (labels.length ? 1 : Math.min(Math.max(width / 520, 1), 1.4));
    return { data, layout: { ...layout, width, height: Math.round(margin.t + plotHeight + margin.b) }, words };
  };
})();
